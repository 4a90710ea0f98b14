import fc from 'fast-check';
import { compressFile } from 'lzma-purejs';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bootBoard } from '../../../src/station/boot/boot-board';
import { ImageError } from '../../../src/station/boot/image-error';
import {
  FlashLayout,
  readFirmware,
  stockFlashImage,
  withBootHeader,
} from '../../../src/station/firmware/stock-flash';
import { builtLibrary } from '../../support/built-library';
import { buildElf } from '../../support/elf';
import { RAM } from '../../support/lm32';
import { scratchFolder } from '../../support/scratch-folder';

const HELLO = readFirmware('examples/hello');
const folder = scratchFolder();

/** Places count from either end, since that is where a file's tables are. */
const damage = fc.record({
  edits: fc.array(fc.tuple(fc.oneof(fc.integer({ min: -240, max: 120 }), fc.nat()), fc.nat(255)), {
    minLength: 1,
    maxLength: 6,
  }),
  cut: fc.option(fc.nat(), { freq: 2 }),
});
type Damage = typeof damage extends fc.Arbitrary<infer Value> ? Value : never;

function damaged(file: Uint8Array, { edits, cut }: Damage) {
  const copy = Buffer.from(file);
  for (const [at, byte] of edits) copy[(at + 240 * copy.length) % copy.length] = byte;
  return copy.subarray(0, cut === null || cut % 2 ? copy.length : cut % copy.length);
}

function expectRunOrRefused(name: string, bytes: Uint8Array, cycles = 20_000) {
  const [image, machine] = [join(folder, name), new builtLibrary.Machine()];
  writeFileSync(image, bytes);
  try {
    bootBoard(machine, { image });
  } catch (error) {
    expect(error).toBeInstanceOf(ImageError);
    expect((error as Error).message).toContain(`${image}: `);
    return;
  }
  machine.run(cycles);
  expect(machine.cycles).toBeGreaterThanOrEqual(cycles);
}

test('an ELF file', () => {
  const elf = buildElf(HELLO, { zeros: 64, symbols: { main: [RAM + 8, 40], start: [RAM, 0] } });
  fc.assert(
    fc.property(damage, (harm) => expectRunOrRefused('a.elf', damaged(elf, harm))),
    { numRuns: 50 },
  );
});

test('an .fbi, and an .fbiz that has a good CRC over bad data', () => {
  const packed = compressFile(HELLO);
  fc.assert(
    fc.property(damage, (harm) => {
      expectRunOrRefused('a.fbi', damaged(withBootHeader(HELLO), harm));
      const compressed = withBootHeader(damaged(packed, harm));
      compressed[0] |= 0x80;
      expectRunOrRefused('a.fbiz', compressed);
    }),
    { numRuns: 30 },
  );
});

test('a flash image, in its BIOS or its application', () => {
  const [bios, application] = [readFirmware('bios'), withBootHeader(HELLO)];
  const flash = stockFlashImage().subarray(0, FlashLayout.application + application.length);
  fc.assert(
    fc.property(damage, fc.boolean(), (harm, inBios) => {
      flash.set(bios, FlashLayout.bios);
      flash.set(application, FlashLayout.application);
      if (inBios) flash.set(damaged(bios, harm), FlashLayout.bios);
      else flash.set(damaged(application, harm), FlashLayout.application);
      expectRunOrRefused('a.flash', flash, 8_000_000);
    }),
    { numRuns: 6 },
  );
});
