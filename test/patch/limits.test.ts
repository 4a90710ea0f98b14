import { compilePatch } from '../../src/patch/compile';
import * as limits from '../../src/patch/limits';
import { messagesOf, playMilk, preset } from './support/presets';

const nest = (open: string, close: string, depth: number) =>
  `${open.repeat(depth)}bass${close.repeat(depth)}`;

describe.each([
  ['fnp', (code: string) => `per_frame: r = ${code}`],
  ['milk', (code: string) => preset({ per_frame_: `r = ${code}` })],
] as const)('.%s', (dialect, patchOf) => {
  const refusal = (code: string) => messagesOf(patchOf(code), dialect).join();

  test.each([
    ['(', ')'],
    ['abs(', ')'],
    ['-', ''],
    ['!', ''],
    ['mid ? 1 : ', ''],
    ['if(mid, 1, ', ')'],
  ])('nesting of %s', (open, close) => {
    expect(refusal(nest(open, close, limits.MAX_NESTING - 2))).toBe('');
    expect(refusal(nest(open, close, 10_000))).toMatch(
      /error: expressions are nested more than 256/,
    );
  });

  test('a long sum is not nesting', () => expect(refusal(nest('mid + ', '', 3000))).toBe(''));

  test('tokens', () => {
    expect(refusal(nest('1+', '', limits.MAX_TOKENS))).toMatch(/error: .* more than 100000 names/);
  });

  test('size', () => {
    expect(refusal(`1 // ${'x'.repeat(limits.MAX_FILE_BYTES - 99)}`)).toBe('');
    expect(refusal(`1 // ${'x'.repeat(limits.MAX_FILE_BYTES)}`)).toMatch(
      /error: the patch is longer/,
    );
  });
});

test('operations, once functions are expanded', () => {
  const text = preset({ per_frame_: 'a = a & time;'.repeat(5000) });
  expect(messagesOf(text, 'milk').join()).toMatch(
    /error: the equations need more than \d+ operations/,
  );
});

test('warnings are capped', () => {
  expect(compilePatch(`[preset00]\n${'?\n'.repeat(5000)}`, 'milk').diagnostics).toHaveLength(100);
});

describe('a loop that overruns', () => {
  const ENDLESS = 'loop(1e9, loop(1e9, while(n += 1; 1)))';
  const cyclesOf = (runner: ReturnType<typeof playMilk>, work: () => unknown) => {
    const before = runner.machine.cycles;
    work();
    return runner.machine.cycles - before;
  };

  test.each([ENDLESS, 'loop(1e9, memset(0, 1, 9e5))', 'loop(1e9, n = sin(n + time))'])(
    'in the frame code is cut short, and the code after it runs: %s',
    (code) => {
      const runner = playMilk({ per_frame_: `if(frame, 0, ${code}); after = 1` });
      const cycles = cyclesOf(runner, () => expect(runner.frame({ frame: 0 }).after).toBe(1));
      expect(cycles).toBeLessThan(2 * limits.FRAME_BUDGET_CYCLES);
      expect(runner.overran).toBe(true);
      runner.frame({ frame: 1 });
      expect(runner.overran).toBe(false);
    },
  );

  test("in the pixel code leaves the frame's own motion", () => {
    const runner = playMilk({ warp: 0, dx: 0.25, per_pixel_: `${ENDLESS}; dx = 0` });
    runner.frame();
    expect(runner.mesh(2, 2)[1][1]).toEqual([128, 256]);
    expect(runner.overran).toBe(true);
  });

  test('in a shape leaves the shape out', () => {
    const runner = playMilk({ shapecode_0_enabled: 1, shape_0_per_frame: ENDLESS });
    runner.frame();
    expect(runner.shape(0)).toEqual([]);
  });
});
