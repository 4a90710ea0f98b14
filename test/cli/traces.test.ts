import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Csr, Opcode } from '../../src/emulator/cpu/isa';
import { HANDLERS } from '../emulator/cpu/random-programs';
import { buildElf } from '../support/elf';
import { asm, assemble, RAM } from '../support/lm32';
import { mistdeck } from '../support/mistdeck';
import { scratchFolder } from '../support/scratch-folder';

const cwd = scratchFolder();
const example = (name: string) => join(__dirname, '../../assets/firmware/examples', `${name}.bin`);
const read = (name: string) => readFileSync(join(cwd, name), 'utf8');
function run(...args: string[]) {
  expect(mistdeck(['run', ...args], { cwd })).toMatchObject({ status: 0, stderr: '' });
}

const countDown = (from: number) => [
  asm.imm(Opcode.ori, 3, 0, from),
  asm.imm(Opcode.addi, 3, 3, -1),
  asm.branch(Opcode.bne, 3, 0, -1),
];
const MAIN = RAM + 0x100;
/** Starts a timer, waits for it to go off once, and then spends three times as long in `slow` as in `quick`. */
const CODE = assemble([
  HANDLERS,
  asm.constant(1, RAM),
  asm.wcsr(Csr.EBA, 1),
  asm.imm(Opcode.ori, 2, 0, 0x1005),
  asm.wcsr(Csr.IM, 2),
  asm.wcsr(Csr.IE, 2),
  asm.constant(1, 0xe000_1010),
  asm.imm(Opcode.sw, 2, 1, 4),
  asm.imm(Opcode.sw, 2, 1, 0),
  asm.imm(Opcode.lw, 2, 1, 0),
  asm.branch(Opcode.bne, 2, 0, -1),
  countDown(30_000),
  countDown(10_000),
  asm.jump(-6),
]);
const symbols = { main: [MAIN, 48], slow: [MAIN + 48, 12], quick: [MAIN + 60, 16] };
writeFileSync(join(cwd, 'a.elf'), buildElf(CODE, { entry: MAIN, symbols: symbols as never }));

test('a trace names registers, interrupts and places, and is the same with either engine', () => {
  for (const engine of ['jit', 'interpreter'])
    run('a.elf', '--seconds', '0.01', '--engine', engine, '--trace', `${engine}.txt`);
  expect(read('jit.txt').replace(/^\d+ /gm, '').split('\n')).toEqual([
    'write 0x40000120 <main+0x20> TIMER0.compare = 0x00001005',
    'write 0x40000124 <main+0x24> TIMER0.control = 0x00001005',
    'read 0x40000128 <main+0x28> TIMER0.control = 0x00000001',
    'irq timer0',
    expect.stringMatching(/^enter 0x4000012. <main\+0x2.> interrupt timer0$/),
    'leave',
    'read 0x40000128 <main+0x28> TIMER0.control = 0x00000000',
    '',
  ]);
  expect(read('interpreter.txt')).toBe(read('jit.txt'));
});

test('instructions come with their results, and before what they did', () => {
  const options = ['--trace-kinds', 'instructions,registers', '--trace-only', 'main'];
  run('a.elf', '--seconds', '0.0001', '--trace', 'all.txt', ...options);
  expect(read('all.txt')).toMatch(
    /^0 exec 0x40000100 <main> orhi r1, r0, 0x4000 {2}; r1 = 0x40000000\n1 exec /,
  );
  expect(read('all.txt')).toMatch(/sw \(r1\+4\), r2\n\d+ write \S+ \S+ TIMER0.compare/);
  expect(read('all.txt')).not.toContain('slow');
});

test("the profile gives each function's share", () => {
  run('a.elf', '--seconds', '0.2', '--profile', 'profile.txt');
  const [, first, second] = read('profile.txt')
    .split('\n')
    .map((line) => line.trim().split(/%? +/));
  expect([first[3], second[3]]).toEqual(['slow', 'quick']);
  expect(Math.abs(+first[0] - 75) + Math.abs(+second[1] - 50)).toBeLessThan(2);
});

test("the timeline has the PFPU's run, for as long as it took", () => {
  run(example('pfpu'), '--timeout', '1', '--timeline', 'timeline.json');
  const events = JSON.parse(read('timeline.json'));
  const spansOf = (track: string) => {
    const { tid } = events.find(({ args }) => args?.name === track);
    return events.filter((event) => event.ph === 'X' && event.tid === tid);
  };
  expect(spansOf('PFPU')).toMatchObject([
    { name: '5x1 vertices', dur: expect.closeTo((5 * 26) / 80) },
  ]);
  expect(spansOf('CPU').length).toBeGreaterThan(0);
});

test('a capture has both directions of a network boot, in order', () => {
  run('--tftp', '.', '--seconds', '0.5', '--pcap', 'boot.pcap');
  const file = readFileSync(join(cwd, 'boot.pcap'));
  expect([0, 20].map((at) => file.readUInt32LE(at))).toEqual([0xa1b2_3c4d, 1]);
  const frames: Buffer[] = [];
  for (let at = 24; at < file.length; at += 16 + frames.at(-1)!.length)
    frames.push(file.subarray(at + 16, at + 16 + file.readUInt32LE(at + 8)));
  const [request, reply] = frames.filter((frame) => frame.readUInt16BE(12) === 0x0806);
  expect([request[21], reply[21]]).toEqual([1, 2]);
  expect(frames.some((frame) => frame.includes('boot.bin'))).toBe(true);
});

test('a file that cannot be written, or a name that means nothing, fails before the run', () => {
  const failure = (...args: string[]) => mistdeck(['run', 'a.elf', ...args], { cwd }).stderr;
  expect(failure('--profile', 'no/p.txt')).toBe('mistdeck: no/p.txt: its folder does not exist\n');
  expect(failure('--trace', 't.txt', '--trace-only', 'mian')).toContain(
    '"mian" is neither a symbol',
  );
});
