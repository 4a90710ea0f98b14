import fc from 'fast-check';
import type { Machine } from '../../../src/emulator/machine';
import { parseScript } from '../../../src/station/debug/script/parse-script';
import { ScriptPlayer } from '../../../src/station/debug/script/script-player';

/** Text is what the board prints, a number its exit, and null the passing of the time last asked for. */
function play(script: string | Uint8Array, ...events: (string | number | null)[]) {
  const log: string[] = [];
  const tasks: (() => void)[] = [];
  const uart = { receive: (bytes: Buffer) => log.push(`sent ${bytes}`) };
  const player = new ScriptPlayer(parseScript(Buffer.from(script), 's'), {
    machine: { uart } as unknown as Machine,
    after: (_, task) => tasks.push(task),
    finish: (failure) => log.push(failure ?? 'passed'),
  });
  player.start();
  for (const event of events) {
    if (event === null) tasks.pop()?.();
    else if (typeof event === 'number') player.hearExit(event);
    else Buffer.from(event).forEach((byte) => player.hear(byte));
  }
  return player.unfinished ? [...log, player.unfinished] : log;
}

test('each step reads on from where the last one stopped', () => {
  const script = 'expect "é> "\nsend ls\nwait 1\nexpect a\\nb\nexpect b';
  expect(play(script, 'é>é> ', 'a\r\nb', null)).toEqual([
    'sent ls\n',
    's:5: expect b: the run ended first',
  ]);
  expect(play(script, 'é> a\r\nb', null, 'b')).toEqual(['sent ls\n', 'passed']);
});

test('time limits, forbidden text and a wrong exit fail with their line', () => {
  expect(play('timeout 2\nexpect ok', 'o', null)).toEqual([
    "s:2: expect ok: not within 2 s of the board's time",
  ]);
  expect(play('forbid FAIL\nexit', 'a FAIL', 0)).toEqual([
    's:1: forbid FAIL: the board printed it',
  ]);
  expect(play('wait 1\nexit', 4, null)).toEqual(['s:2: exit: the program exited with status 4']);
  expect(play('match ^\\d+ fps$', 'x 30 fps\n', '30 fps', '\n')).toEqual(['passed']);
});

test('a script is read as editors save it', () => {
  expect(play(Buffer.from('\ufeff  EXPECT\tok  \r\n\r\n# fine\r\n', 'utf16le'), 'ok')).toEqual([
    'passed',
  ]);
});

test('any text is a script, or is refused with its place', () => {
  const verb = fc.constantFrom('expect', 'match', 'wait', 'exit', 'send', 'key', 'midi', '#', '');
  const line = fc
    .tuple(verb, fc.string({ unit: 'binary', maxLength: 6 }))
    .map((parts) => parts.join(' '));
  fc.assert(
    fc.property(fc.array(line), (lines) => {
      let outcome: string;
      try {
        outcome = parseScript(Buffer.from(lines.join('\n')), 's')[0].place;
      } catch (error) {
        outcome = (error as Error).message;
      }
      expect(outcome).toMatch(/^s(:\d+)?: \S/);
    }),
  );
});
