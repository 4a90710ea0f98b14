import { spawn } from 'node:child_process';
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { PNG } from 'pngjs';
import { Opcode } from '../../src/emulator/cpu/isa';
import { stockFlashImage } from '../../src/station/firmware/stock-flash';
import { buildElf } from '../support/elf';
import { asm, assemble, print, RAM } from '../support/lm32';
import { CLI, mistdeck } from '../support/mistdeck';
import { scratchFolder } from '../support/scratch-folder';

const folder = scratchFolder();
function file(name: string, bytes: Uint8Array | string) {
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

const HELLO = assemble([print('hello, world'), asm.halt, new Array(8).fill(0)]);
const store = (address: number, value: number) => [
  ...asm.constant(1, address),
  ...asm.constant(2, value),
  asm.imm(Opcode.sw, 2, 1, 0),
];

test.each(['jit', 'interpreter'])('--until stops at the text, with the %s', (engine) => {
  const result = mistdeck([
    'run',
    file('hello.elf', buildElf(HELLO)),
    '--until',
    'lo,',
    '--engine',
    engine,
  ]);
  expect(result).toMatchObject({ status: 0, stdout: 'hello,', stderr: '' });
});

test('text that never comes is a failure; an hour of waiting is skipped', () => {
  const result = mistdeck(['run', file('hello.bin', HELLO), '--until', 'bye', '--seconds', '3600']);
  expect(result).toMatchObject({ status: 1, stdout: 'hello, world' });
  expect(result.stderr).toBe('mistdeck: "bye" did not appear in 3600 s of the board\'s time\n');
});

test('standard input reaches the UART, from a pipe that ends or one that stays open', async () => {
  const echo = assemble([
    store(0xe000_000c, 4),
    asm.imm(Opcode.ori, 2, 0, 2),
    asm.imm(Opcode.sw, 2, 1, -4),
    asm.jump(-1),
  ]);
  expect(
    mistdeck(['run', file('echo.bin', echo), '--seconds', '0.1'], { input: 'één\n' }),
  ).toMatchObject({ status: 0, stdout: 'één\n' });

  const child = spawn(process.execPath, [CLI, 'run', file('echo.bin', echo), '--seconds', '0.01']);
  child.stdin.write('early');
  expect(await text(child.stdout)).toBe('early');
});

test('a BIOS runs from the reset vector, and a flash image boots through its own', () => {
  expect(mistdeck(['run', '--bios', file('bios.bin', HELLO), '--seconds', '0.1']).stdout).toBe(
    'hello, world',
  );
  const flash = file('board.flash', stockFlashImage({ application: HELLO }));
  expect(mistdeck(['run', flash, '--until', 'world', '--seconds', '10']).status).toBe(0);
});

test('a program given with a BIOS is booted by it, from flash', () => {
  const bios = join(__dirname, '../../assets/firmware/bios.bin');
  const { stdout, status } = mistdeck([
    'run',
    file('app.elf', buildElf(HELLO)),
    '--bios',
    bios,
    '--until',
    'world',
    '--seconds',
    '10',
  ]);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/BIOS[^]*hello, world$/)]);
});

test('a kernel finds its command line and initrd through r1 to r3', () => {
  const show = (register: number, offset: number) => [
    asm.imm(Opcode.lbu, 5, register, offset),
    asm.imm(Opcode.sw, 5, 4, 0),
  ];
  const kernel = file(
    'vmlinux.bin',
    assemble([asm.constant(4, 0xe000_0000), show(1, 0), show(2, 0), show(3, -1), asm.halt]),
  );
  expect(
    mistdeck([
      'run',
      kernel,
      '--append',
      'quiet',
      '--initrd',
      file('initrd', 'A..Z'),
      '--seconds',
      '0.01',
    ]).stdout,
  ).toBe('qAZ');
});

test('--screenshot saves the VGA picture, and fails if there is none', () => {
  const picture = join(folder, 'shot.png');
  const program = file(
    'red.bin',
    assemble([
      store(RAM + 0x10_0000, 0xf800_0000),
      store(0xe000_3024, 0x10_0000),
      store(0xe000_3000, 0),
      asm.halt,
    ]),
  );
  expect(mistdeck(['run', program, '--seconds', '0.1', '--screenshot', picture]).status).toBe(0);
  const { width, data } = PNG.sync.read(readFileSync(picture));
  expect([width, ...data.subarray(0, 7)]).toEqual([640, 255, 0, 0, 255, 0, 0, 0]);
  const blank = mistdeck([
    'run',
    file('hello.bin', HELLO),
    '--seconds',
    '0.1',
    '--screenshot',
    picture,
  ]);
  expect(blank).toMatchObject({ status: 1, stderr: expect.stringContaining('no signal') });
});

describe('a line that the guest has left open', () => {
  const program = assemble([print('before'), store(0x7000_1004, 0), print('after'), asm.halt]);

  /** Both streams, in the order in which a terminal would show them. */
  function transcript(env: NodeJS.ProcessEnv = {}): string {
    const log = openSync(file('both.txt', ''), 'a');
    mistdeck(['run', file('open.bin', program), '--seconds', '0.1'], {
      stdio: ['ignore', log, log],
      env: { ...process.env, ...env },
    });
    closeSync(log);
    return readFileSync(join(folder, 'both.txt'), 'utf8');
  }

  test('comes before the warning that follows it', () => {
    expect(transcript()).toMatch(/^beforemistdeck: warning: .*\nafter$/);
  });

  test('is ended on a terminal, before a warning and before the prompt', () => {
    const NODE_OPTIONS = '--import=data:text/javascript,process.stdout.isTTY=true';
    expect(transcript({ NODE_OPTIONS })).toMatch(/^before\nmistdeck: warning: .*\nafter\n$/);
  });
});

test('a fault of the guest gets one warning, with the PC and its symbol', () => {
  const program = assemble([
    store(0xe000_5024, 0x1000),
    store(0xe000_5028, 4000),
    store(0xe000_5020, 1),
    asm.halt,
  ]);
  const elf = file('dma.elf', buildElf(program, { symbols: { main: [RAM, 64] } }));
  expect(mistdeck(['run', elf, '--seconds', '1']).stderr).toBe(
    'mistdeck: warning: audio DMA outside SDRAM: address 0x00001000, PC 0x4000003c <main+0x3c>\n',
  );
});

test('bad files fail with their name and the cause, and bad options are wrong usage', () => {
  const notes = file('notes.txt', 'no code here');
  expect(mistdeck(['run', notes])).toMatchObject({
    status: 1,
    stderr: `mistdeck: ${notes}: text, not a program for the board\n`,
  });
  expect(mistdeck(['run', join(folder, 'absent')]).stderr).toContain('absent: no such file');
  expect(mistdeck(['run', '--seconds', 'soon']).status).toBe(2);
});
