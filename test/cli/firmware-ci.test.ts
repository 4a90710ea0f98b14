import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Opcode } from '../../src/emulator/cpu/isa';
import { asm, assemble, exit, print } from '../support/lm32';
import { mistdeck } from '../support/mistdeck';
import { scratchFolder } from '../support/scratch-folder';

const cwd = scratchFolder();
const file = (name: string, bytes: Uint8Array | string) => (
  writeFileSync(join(cwd, name), bytes),
  name
);
const run = (...args: string[]) => mistdeck(['run', ...args], { cwd });
const FAILING = file('failing.bin', assemble([print('2 of 3 passed\r\n'), exit(3)]));

test("the guest's exit ends the run with its status", () => {
  expect(run(FAILING, '--timeout', '5')).toEqual({
    status: 3,
    stdout: '2 of 3 passed\r\n',
    stderr: '',
  });
});

test('another use of the scratchpad is no exit, and a time limit fails the run', () => {
  const program = file('busy.bin', assemble([exit(3).slice(0, -1), asm.jump(-1)]));
  expect(run(program, '--timeout', '0.01')).toMatchObject({
    status: 1,
    stderr: "mistdeck: the run did not end within 0.01 s of the board's time\n",
  });
});

test("a script talks to the BIOS's shell", () => {
  const script = file('shell.test', 'press button1\nexpect "> "\nsend help\nexpect reboot\n');
  expect(run('--script', script)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/reboot$/),
    stderr: '',
  });
});

test('a script decides the status, and names the line that failed', () => {
  expect(run(FAILING, '--script', file('a.test', 'match ^\\d of 3 passed$\nexit 3')).status).toBe(
    0,
  );
  expect(run(FAILING, '--script', file('b.test', '# all\nexpect 3 of 3'))).toMatchObject({
    status: 1,
    stderr: 'mistdeck: b.test:2: expect 3 of 3: the program exited with status 3\n',
  });
});

test('--strict fails a run that drew a warning', () => {
  const endless = [
    asm.constant(1, 0xe000_6000),
    asm.imm(Opcode.ori, 2, 0, 1),
    asm.imm(Opcode.sw, 2, 1, 0),
  ];
  const program = file('pfpu.bin', assemble([...endless, exit(0)]));
  expect(run(program, '--strict')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('1 warning'),
  });
});

test('a run goes on from its snapshot, with the other engine, to the same end', () => {
  const image = join(__dirname, '../../assets/firmware/examples/sound.bin');
  const whole = run(image, '--audio', 'beat', '--seconds', '1.5');
  const first = run(image, '--audio', 'beat', '--seconds', '0.05', '--snapshot', 'middle.snap');
  const rest = run(
    'middle.snap',
    '--audio',
    'beat',
    '--seconds',
    '1.45',
    '--engine',
    'interpreter',
  );
  expect(rest.stdout).toMatch(/^Peak [1-9]/);
  expect([first.stdout + rest.stdout, rest.status]).toEqual([whole.stdout, whole.status]);
});

test('the music can be turned down', () => {
  const image = join(__dirname, '../../assets/firmware/examples/sound.bin');
  const peakWith = (...volume: string[]) =>
    Number(
      /Peak (\d+)/.exec(run(image, '--audio', 'beat', '--seconds', '1', ...volume).stdout)![1],
    );
  const full = peakWith();
  expect(full).toBeGreaterThan(1000);
  expect(peakWith('--audio-volume', '2')).toBe(Math.floor(full / 50));
});
