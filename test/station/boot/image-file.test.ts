import { compressFile } from 'lzma-purejs';
import { parseImage } from '../../../src/station/boot/image-file';
import { describeAddress } from '../../../src/station/boot/symbols';
import { withBootHeader } from '../../../src/station/firmware/stock-flash';
import { buildElf } from '../../support/elf';
import { asm, assemble, print, RAM } from '../../support/lm32';

const CODE = assemble([print('hello'), asm.halt]);
const ELF = buildElf(CODE, { zeros: 16, symbols: { main: [RAM + 8, 40], start: [RAM, 0] } });
const FBI = Buffer.from(withBootHeader(CODE));

function asFbiz(packed: Uint8Array) {
  const file = Buffer.from(withBootHeader(packed));
  file[0] |= 0x80;
  return file;
}
const PACKED = Buffer.from(compressFile(CODE));

function changed(file: Buffer, at: number, value: number) {
  const copy = Buffer.from(file);
  copy[at] = value;
  return copy;
}

test.each([
  ['a.elf', ELF],
  ['no-extension', ELF],
  ['a.bin', CODE],
  ['A.FBI', FBI],
  ['misnamed.bin', FBI],
  ['padded.fbi', Buffer.concat([FBI, Buffer.alloc(99, 0xff)])],
  ['a.fbiz', asFbiz(PACKED)],
])('%s gives the program', (name, file) => {
  const image = parseImage(file, name);
  if (image.kind !== 'program') throw new Error('not a program');
  expect([image.entry, image.segments[0].address]).toEqual([RAM, RAM]);
  expect(Buffer.from(image.segments[0].bytes)).toEqual(CODE);
});

test('a file of the size of the flash is a flash image', () => {
  expect(parseImage(Buffer.alloc(32 << 20, 0xff), 'dump.bin').kind).toBe('flash');
});

test('addresses are described by the symbols that cover them', () => {
  const image = parseImage(ELF, 'a.elf');
  const symbols = image.kind === 'program' ? image.symbols : [];
  expect([4, 8, 44, 48].map((offset) => describeAddress(symbols, RAM + offset))).toEqual([
    '0x40000004 <start+0x4>',
    '0x40000008 <main>',
    '0x4000002c <main+0x24>',
    '0x40000030',
  ]);
});

test.each([
  ['a.bin', Buffer.alloc(0), 'empty'],
  ['a.elf', buildElf(CODE, { cpu: 40 }), 'another CPU (ARM)'],
  ['a.elf', changed(ELF, 17, 1), 'not a linked program'],
  ['a.elf', ELF.subarray(0, 30), 'truncated: the ELF header'],
  ['a.elf', ELF.subarray(0, 100), 'truncated: segment 0'],
  ['a.elf', CODE, 'not an ELF file'],
  ['a.elf', buildElf(CODE, { address: 0x47ff_fff0 }), "at 0x47fffff0 do not fit the board's"],
  ['a.elf', buildElf(CODE, { entry: 0x2000_0000 }), 'entry point 0x20000000'],
  ['a.fbi', FBI.subarray(0, 40), `promises ${CODE.length} bytes, but 32 follow`],
  ['a.fbi', changed(FBI, 20, 0xaa), 'bad CRC'],
  ['a.fbiz', asFbiz(PACKED.subarray(0, 30)), 'LZMA data is truncated'],
  ['a.flash', CODE, 'ends before the BIOS'],
  ['a.bin', Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'), 'a PNG picture'],
  ['a.fnp', Buffer.from('zoom = 1.01\r\n'), 'text, not a program'],
])('a bad %s is refused (%#)', (name, file, cause) => {
  expect(() => parseImage(file, name)).toThrow(cause);
});
