import { parse, Variables } from '../reference/equations';
import { playMilk } from '../support/presets';

/** In terms of x and y; their values; and what `r = ...` stores. */
type Case = [expression: string, x: number, y: number, result: number];

const EXACT: Case[] = [
  ['x - x', 0.3, 0, 0],
  ['x + y', 1e6, -1e6, 0],
  ['x / y', 6, 3, 2],
  ['x / y', 49, 49, 1],
  ['int(x / y)', 21, 7, 3],
  ['int(x * y)', 0.7, 10, 7],
  ['int(x)', -1.5, 0, -2],
  ['int(x)', -2, 0, -2],
  ['floor(x)', 3e9, 0, 3e9],
  ['ceil(x)', 1.25, 0, 2],
  ['x % y', 6, 3, 0],
  ['x % y', 7.9, 3.9, 1],
  ['x % y', -7, 3, 1],
  ['x % y', 7, -3, 1],
  ['x % y', 7, 0.5, 0],
  ['x % y', 16777215, 10, 5],
  ['x & y', 13, 6.5, 4],
  ['x | y', 9, 3, 11],
  ['x & y', -3, 255, 253],
  ['x | y', -8, 3, -5],
  ['equal(x, y)', 1, 1.000005, 1],
  ['equal(x, y)', 1, 1.00002, 0],
  ['equal(-x, y)', 0, 0, 1],
  ['x != y', 5000, 5000, 0],
  ['above(x, -y)', 0, 0, 0],
  ['if(x, 1, 2)', 0.000001, 0, 2],
  ['if(-x, 1, 2)', 0, 0, 2],
  ['bnot(x) + 2 * band(x, y) + 4 * bor(x, y)', 0, 3, 5],
  ['sign(x) + 2 * sign(y)', 0, -0.1, -2],
  ['sqrt(x)', -16, 0, 4],
  ['pow(x, y)', 2, 10, 1024],
  ['pow(x, y)', -2, 3, -8],
  ['pow(x, y)', 0, 0, 1],
  ['log10(x)', 1000, 0, 3],
  ['atan2(x - x, y - y)', 1, 2, 0],
  ['x * x * x * x * x * y > 1', 1e-20, 1e-20, 0],
  ['x * y > 1', 1e30, 1e30, 1],
];

const INFINITE: Case[] = [
  ['x / y', 1, 0, 0],
  ['5 + x / y', 1, 0, 0],
  ['5 + x / (y - y)', 1, 0.3, 0],
  ['5 + x / y', 0, 0, 0],
  ['cos(x / y)', 1, 0, 0],
  ['5 + log(x)', 0, 0, 0],
  ['5 + asin(x)', 2, 0, 0],
  ['5 + pow(x, y)', -2, 0.5, 0],
  ['5 + pow(x, y)', 0, -1, 0],
  ['5 + pow(2, pow(x, y))', -2, 0.5, 0],
  ['5 + pow(2 + asin(x), y)', 2, -1, 0],
  ['5 + pow(x / y, 0.01)', 1, 0, 0],
  ['5 + pow(x / y, -2)', 1, 0, 5],
  ['5 + pow(x / y, y)', 1, 0, 6],
  ['5 + pow(0.5, x / y)', 1, 0, 5],
  ['5 + exp(x)', 800, 0, 0],
  ['5 + if(x, x / y, 1)', 1, 0, 0],
  ['5 + if(y, x / y, 1)', 1, 0, 6],
  ['5 + (t = x / y)', 1, 0, 5],
  ['min(x / y, 5)', 1, 0, 5],
  ['1 + max(x / y, 5)', 1, 0, 0],
  ['max(log(y), -5)', 1, 0, -5],
  ['above(x / y - 3, 100)', 1, 0, 1],
  ['5 + x / y + megabuf(0)', 1, 0, 0],
];

const PRECEDENCE: Case[] = [
  ['x + y * 2', 1, 3, 7],
  ['x * y % 4', 2, 7, 6],
  ['-x ^ 2', 3, 0, -9],
  ['x ^ y ^ 2', 2, 3, 64],
  ['x > y & 1', 2, 3, 1],
  ['x > 1 & y <= 1', 2, 0.5, 1],
  ['x + .-53', 3, 0, -50],
  ['x < y < 2', 0.5, 3, 0],
  ['x || y && 0', 1, 0, 0],
  ['x ? y : 2 + 1', 0, 5, 3],
  ['!x + +y', 0, 5, 6],
  ['(t = x; t += y; t *= 2; t %= 5; t)', 1, 3, 3],
  ['exec2(t = x, t + y) + exec3(1, 2, 3)', 1, 3, 7],
  ['(t = 0; x && (t = 5); y || (t += 1); t)', 0, 0, 1],
  ['(t = 0; u = 0; if(x, t = 1, u = 2); t + u)', 0, 0, 2],
  ['(t = 0; u = 0; assign(if(x, t, u), y); 2 * t + u)', 1, 4, 8],
  ['$x10 + x', 1, 0, 17],
];

const CASES = [...EXACT, ...INFINITE, ...PRECEDENCE];

describe.each(CASES)('%s with x = %p, y = %p', (expression, x, y, result) => {
  const using = (a: string, b: string) => expression.replace(/\bx\b/g, a).replace(/\by\b/g, b);

  test(`is ${result} as constants, each frame, at each vertex and in the evaluator`, () => {
    const runner = playMilk({
      per_frame_init_: `a = ${x}; b = ${y}; reg01 = a; reg02 = b`,
      per_frame_: `folded = ${using(`(${x})`, `(${y})`)}; once = ${using('a', 'b')}; repeated = reg00`,
      // Swapping twice makes the two differ from vertex to vertex, for all that the compiler knows.
      per_pixel_: `reg00 = ${using('reg01', 'reg02')}; s = reg01; reg01 = reg02; reg02 = s`,
    });
    runner.frame();
    runner.mesh(2, 2);
    const { folded, once, repeated } = runner.frame();
    const variables = new Variables();
    variables.setAll({ x, y });
    variables.run(parse(`r = ${expression}`));
    expect([folded, once, repeated, variables.get('r')].map((value) => value + 0)).toEqual(
      Array(4).fill(result),
    );
  });
});

describe('from frame to frame', () => {
  test("built-in variables return to the file's values, and the preset's own last", () => {
    const runner = playMilk({ zoom: 2, per_frame_: 'zoom += 1; n += 1; time += 5' });
    runner.frame({ time: 1 });
    expect(runner.frame({ time: 2 })).toMatchObject({ zoom: 3, n: 2, time: 7 });
  });

  test('init code runs once, and its q values are restored', () => {
    const runner = playMilk({
      per_frame_init_: 'n += 10; q1 = 5; q32 = 7; zoom = 9',
      per_frame_: 'n += 1; q1 += 1; q2 += 1; q32 *= 2',
    });
    runner.frame();
    expect(runner.frame()).toMatchObject({ n: 12, q1: 6, q2: 1, q32: 14, zoom: 1 });
  });

  test('a value that decays reaches zero, and one that grows stays large', () => {
    const runner = playMilk({ per_frame_init_: 'a = 1; b = -1', per_frame_: 'a /= 999; b *= 999' });
    const frames = Array.from({ length: 40 }, () => runner.frame());
    frames.slice(1).forEach(({ a, b }, at) => {
      expect(a).toBeLessThanOrEqual(frames[at].a);
      expect(b).toBeLessThan(-1000);
    });
    expect(frames[39].a).toBe(0);
  });
});

describe('loops and buffers', () => {
  test.each([
    ['loop(10.9, r += 2)', 20],
    ['loop(-1, r += 2)', 0],
    ['loop(3, loop(4, r += 1))', 12],
    ['n = 27; while(n = if(n % 2, 3 * n + 1, n / 2); r += 1; n > 1)', 111],
    ['i = 0; loop(100, megabuf(i * 70000) = i; i += 1); r = megabuf(99 * 70000)', 99],
    ['megabuf(2.999999) = 4; gmegabuf(3) = 5; r = 1[2] * 10 + gmem[3]', 45],
    ['megabuf(-5) = 1; megabuf(1e9) = 1; r = megabuf(-5) + megabuf(1e9) + megabuf(0)', 0],
    ['memset(5, 2, 3); 6[0] += 1; memcpy(6, 5, 3); r = 5[0] + 7[0] * 10 + 9[0] * 100', 32],
    ['if(r, megabuf(0) = 1, megabuf(1) = 2); r = megabuf(0) + megabuf(1)', 2],
  ])('%s', (code, result) => {
    const runner = playMilk({ per_frame_: code });
    const variables = new Variables();
    variables.run(parse(code));
    expect([runner.frame().r, variables.get('r'), runner.overran]).toEqual([result, result, false]);
  });

  test('gmegabuf and the registers are shared by all code, and megabuf is not', () => {
    const runner = playMilk({
      per_frame_: 'megabuf(1) = 0.125; gmegabuf(1) = 0.25; reg42 = 0.75',
      shapecode_0_enabled: 1,
      shape_0_per_frame: 'x = megabuf(1); y = gmegabuf(1); rad = reg42',
    });
    runner.frame();
    expect(runner.shape(0)).toMatchObject([{ x: 0, y: 0.25, rad: 0.75 }]);
  });
});

describe('rand', () => {
  const draws = (seed: number, keys = {}) => {
    const runner = playMilk({ per_frame_: 'a = rand(10.5); b = rand(0)', ...keys }, {}, seed);
    return Array.from({ length: 200 }, () => {
      const { a, b } = runner.frame();
      runner.shape(0);
      return [a, b];
    });
  };

  test('covers its range evenly', () => {
    const all = draws(1);
    expect(new Set(all.map(([a]) => Math.floor(a)))).toEqual(
      new Set([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]),
    );
    expect(all.reduce((sum, [, b]) => sum + b, 0) / all.length).toBeCloseTo(0.5, 1);
  });

  test('is whole in a MilkDrop 1 preset alone', () => {
    const wholes = (keys = {}) => draws(1, keys).filter(([a]) => Number.isInteger(a)).length;
    expect([wholes(), wholes({ MILKDROP_PRESET_VERSION: 201 })]).toEqual([200, 0]);
  });

  test('depends on the seed alone', () => {
    const shape = { shapecode_0_enabled: 1, shape_0_per_frame: 'x = rand(1)' };
    expect(draws(1, shape)).toEqual(draws(1));
    expect(draws(2)).not.toEqual(draws(1));
  });

  test('differs from vertex to vertex, and from frame to frame', () => {
    const runner = playMilk({ warp: 0, per_pixel_: 'dx = x - rand(1)' });
    const [first, second] = [0, 1].map(() => {
      runner.frame();
      return runner.mesh(32, 24).flatMap((row) => row.map(([x]) => x / 512));
    });
    const tenths = Array.from(
      { length: 10 },
      (_, n) => first.filter((x) => ~~(10 * x) === n).length,
    );
    expect(Math.min(...tenths)).toBeGreaterThan(first.length / 15);
    expect(second.filter((x, at) => Math.abs(x - first[at]) < 0.01).length).toBeLessThan(40);
  });
});
