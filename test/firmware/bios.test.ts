import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { compressFile } from 'lzma-purejs';
import { Opcode } from '../../src/emulator/cpu/isa';
import { crc32 } from '../../src/emulator/crc32';
import { SflHost } from '../../src/station/boot/sfl';
import { FlashLayout, readFirmware, withBootHeader } from '../../src/station/firmware/stock-flash';
import { VirtualLan } from '../../src/station/lan/virtual-lan';
import { openCard } from '../../src/station/storage/card';
import { Bench } from '../support/firmware';
import { asm, assemble, RAM } from '../support/lm32';
import { scratchFolder } from '../support/scratch-folder';

const HELLO = readFirmware('examples/hello');
const HALT = assemble([asm.imm(Opcode.ori, 9, 0, 77), asm.halt]);
const LINUX = {
  'boot.bin': HALT,
  'cmdline.txt': Buffer.from('\ufeffquiet\r\n'),
  'initrd.bin': Buffer.alloc(5120, 'initrd'),
};

function poweredOn(application?: Uint8Array) {
  const bench = new Bench();
  if (application) bench.machine.flash.load(application, FlashLayout.application);
  bench.machine.powerOn();
  return bench;
}

function compressed(packed: Uint8Array) {
  const image = withBootHeader(packed);
  image[0] |= 0x80;
  return image;
}

function insertCard({ machine }: Bench, files: Record<string, Uint8Array>) {
  const folder = scratchFolder();
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
  machine.memoryCard.insert(openCard(folder).disk);
}

function expectKernelArguments({ machine, warnings }: Bench) {
  const [, commandLine, start, end] = machine.registers;
  expect([machine.registers[9], warnings]).toEqual([77, []]);
  expect(Buffer.from(machine.readBytes(commandLine, 6)).toString()).toBe('quiet\0');
  expect(Buffer.from(machine.readBytes(start, end - start))).toEqual(LINUX['initrd.bin']);
}

test.each([
  ['plain', withBootHeader(HELLO)],
  ['compressed', compressed(compressFile(HELLO))],
])('it starts the SDRAM, shows its splash, and boots a %s image from flash', (_, image) => {
  const bench = poweredOn(image);
  expect(bench.run(0.5)).toMatch(/^Mistdeck BIOS\nFlash: booting\nHello/);
  expect(bench.machine.vga.capture()!.pixels.some(Boolean)).toBe(true);
});

test('a damaged application is named, and the other sources are tried before the shell', () => {
  const image = withBootHeader(HELLO);
  image[99] ^= 1;
  expect(poweredOn(image).run(3)).toMatch(
    /bad CRC\nNetwork: no answer[^]*Serial: no answer\nBIOS> $/,
  );
});

test('damaged compressed data never crashes the BIOS', () => {
  const packed = compressFile(HELLO);
  fc.assert(
    fc.property(
      fc.integer({ min: 14, max: packed.length >> 1 }),
      fc.integer({ min: 1, max: 255 }),
      (at, bits) => {
        const bench = poweredOn(
          compressed(packed.map((byte, index) => (index === at ? byte ^ bits : byte))),
        );
        expect(bench.run(0.3)).toContain('cannot be unpacked');
      },
    ),
    { numRuns: 5 },
  );
});

test('a card comes before the flash, and may hold a kernel with its arguments', () => {
  const bench = poweredOn(withBootHeader(HELLO));
  insertCard(bench, LINUX);
  expect(bench.run(0.5)).toContain('Card: booting');
  expectKernelArguments(bench);
});

test('so may a TFTP server', () => {
  const bench = poweredOn();
  const lan = new VirtualLan(
    (frame) => bench.machine.ethernet.receive(frame),
    (name) => LINUX[name],
  );
  bench.machine.ethernet.onTransmit = (frame) => lan.fromBoard(frame);
  expect(bench.run(1)).toContain('Network: booting');
  expectKernelArguments(bench);
});

describe('SFL', () => {
  function upload(address: number, spoil: (bytes: Uint8Array, count: number) => void = () => {}) {
    const bench = poweredOn();
    const { uart } = bench.machine;
    const parts = [
      [address, HALT],
      [RAM + 64, Buffer.from('quiet\0')],
      [RAM + 99, LINUX['initrd.bin']],
    ] as const;
    const segments = parts.map(([at, bytes]) => ({ address: at, bytes, size: bytes.length }));
    const kernel = {
      entry: address,
      segments,
      symbols: [],
      arguments: [RAM + 64, RAM + 99, RAM + 99 + 5120],
    };
    let count = 0;
    const host = new SflHost(kernel, (bytes) => {
      const sent = Uint8Array.from(bytes);
      spoil(sent, count++);
      uart.receive(sent);
    });
    const failures: string[] = [];
    host.onFailure = (cause) => failures.push(cause);
    uart.onTransmit = (byte) => host.fromBoard(byte);
    bench.run(2);
    return { bench, failures };
  }

  test('loads a kernel, and a damaged frame is sent again', () => {
    const { bench, failures } = upload(RAM, (bytes, count) => (bytes[9] ^= Number(count === 4)));
    expect(failures).toEqual([]);
    expectKernelArguments(bench);
  });

  test('cannot overwrite the BIOS', () => {
    expect(upload(0x47e0_0000).failures).toEqual([
      'the BIOS answered "E" to the frame for 0x47e00000',
    ]);
  });
});

describe('the shell', () => {
  const bench = poweredOn(withBootHeader(HELLO));
  const type = (line: string) => {
    bench.machine.uart.receive(Buffer.from(line));
    return bench
      .run(0.3)
      .replace(/^.*\n/, '')
      .replace(/BIOS> $/, '');
  };
  beforeAll(() => type('\x1b'));

  test.each([
    ['mw 0x41000000 0x4d697374 2\r', ''],
    ['mc 0x41000008 0x41000000\r\n', ''],
    ['mr 0x41000000 16\n', '41000000  4d697374 4d697374 4d697374 00000000  MistMistMist....\n'],
    ['crc 0x41000000 4\r', `${crc32(Buffer.from('Mist')).toString(16).padStart(8, '0')}\n`],
    ['mdiox\x7fr 2\r', '0022\n'],
    ['mr\r', 'Usage: mr ADDRESS [BYTES]\n'],
    ['mr 4294967296\r', 'Usage: mr ADDRESS [BYTES]\n'],
    ['dance\r', 'No command "dance"; try help\n'],
    [`${'x'.repeat(200)}\r`, 'A line has at most 79 characters\n'],
    ['ls\r', 'Card: none answers\n'],
  ])('%j', (line, answer) => expect(type(line)).toBe(answer));

  test('loads a file from the card and starts it', () => {
    insertCard(bench, { 'hello.bin': HELLO });
    expect(type('load Hello.bin\r')).toBe(`${HELLO.length} bytes at 0x40000000\n`);
    expect(type('go\r')).toContain('Hello from board');
  });

  test.each(['reboot', 'reconf'])('%s starts the BIOS again', (command) => {
    bench.machine.memoryCard.eject();
    bench.machine.powerOn();
    type('\x1b');
    expect(type(`${command}\r`)).toContain('Mistdeck BIOS\nFlash: booting');
  });
});
