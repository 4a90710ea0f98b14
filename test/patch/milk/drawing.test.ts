import { compareDrawing } from '../support/drawing-agreement';
import { compiled } from '../support/patch-runner';
import { playMilk, preset } from '../support/presets';

const WAVE = { wavecode_1_enabled: 1 };
const SHAPE = { shapecode_2_enabled: 1 };
const repeat = (count: number, make: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => make(n)).join('');
/** More values at once than the PFPU has registers. */
const WIDE =
  repeat(150, (n) => `v${n} = sin(x * ${n + 1.5});`) +
  `s = 0${repeat(150, (n) => `+ v${n} * v${149 - n}`)};`;
/** More cycles than its program has words. */
const LONG = `s = x;${repeat(120, (n) => `s = cos(s + y * ${n % 7});`)}`;
const ROW_CHAIN = 's = log(2 + y); dy = s / 9; dx = sin(x * s + atan(s)) / 9';

test('work on the row alone is overlapped like any other', () => {
  const [{ cycles, instructions }] = compiled(
    preset({ per_pixel_: ROW_CHAIN }),
    'milk',
  ).passes.filter(({ repeated }) => repeated);
  expect(cycles / instructions).toBeLessThan(1.4);
});

describe('agrees with the evaluator', () => {
  test.each<[string, Record<string, string | number>]>([
    ['with no code', {}],
    [
      'in all motion',
      { zoom: 1.1, rot: 0.3, cx: 0.4, cy: 0.7, dx: 0.01, dy: -0.02, sx: 1.2, sy: 0.9 },
    ],
    ['in the ripples', { warp: 5, fWarpScale: 1.7, fWarpAnimSpeed: 0.6 }],
    ['with a zoom exponent', { zoom: 1.2, fZoomExponent: 2.5 }],
    ['with a zoom exponent for each vertex', { zoom: 0.9, per_pixel_: 'zoomexp = 1 + x' }],
    ['in rad, ang and aspect', { per_pixel_: 'dx = rad * aspecty / 9; dy = ang / 9; rot = y' }],
    [
      'on the axes',
      { per_pixel_: 'dx = equal(sin(ang), 0) / 9; dy = atan2(2 * x - 1, y - .5) / 9' },
    ],
    ['in a long chain on the row alone', { per_pixel_: ROW_CHAIN }],
    ['in what vertices can see', { per_frame_: 'q20 = .1; own = 1', per_pixel_: 'dx = q20 + own' }],
    [
      'in state between vertices',
      { per_pixel_: 'n += 1; dx = n / 500; dy = old; old = x * y / 4' },
    ],
    ['in a q that vertices change', { per_frame_: 'q1 = .1', per_pixel_: 'q1 += .001; dx = q1' }],
    [
      'in a loop for each vertex',
      { per_pixel_: 'loop(x * 8 + .5, dx += .01); 3[0] += .001; dy = 3[0]' },
    ],
    ['past 128 registers', { per_pixel_: `${WIDE} dx = s / 100` }],
    ['past 2,048 cycles', { per_pixel_: `${LONG} dx = s / 9` }],
    [
      'past both, with state',
      { per_pixel_: `x += n; ${WIDE} n = (n * 8 + 1.5) % 3 / 8 + s * 1e-9; dx = s / 100` },
    ],
    [
      'past both, each frame',
      { per_frame_: `x = mid; y = .3; ${WIDE} dx = s / 100; ${LONG} dy = s / 9` },
    ],
    ['in a plain shape', { ...SHAPE, shapecode_2_rad: 0.3, shapecode_2_thickOutline: 1 }],
    [
      'in instances, with t and q',
      {
        ...{ ...SHAPE, shapecode_2_num_inst: 7, per_frame_: 'q9 = bass', shape_2_init: 't1 = .25' },
        shape_2_per_frame:
          't1 += .1; n += .01; x = instance / num_inst; y = t1 + n; ang = q9; sides = 2 + instance * 20; textured = instance % 2',
      },
    ],
    ['in a plain wave', { ...WAVE, wavecode_1_g: 0.5 }],
    [
      "in a wave's three blocks",
      {
        ...{ ...WAVE, per_frame_: 'q3 = .2', wave_1_init: 't8 = .1; own = .3' },
        wave_1_per_frame: 't8 += own; q3 *= 2; r = .25',
        wave_1_per_point: 'n += .01; t8 += .01; x = sample * q3 + own; y = t8 + value2; g = r + n',
      },
    ],
    ['in a long wave', { ...WAVE, wave_1_per_point: `${WIDE} r = s / 100; ${LONG} y = s` }],
  ])('%s', (_, keys) => {
    const { values, disagreements } = compareDrawing(preset(keys));
    expect(disagreements).toEqual([]);
    expect(values).toBeGreaterThanOrEqual(180);
  });
});

test('a still picture stays exactly in place', () => {
  const runner = playMilk({ warp: 0 });
  runner.frame();
  runner.mesh(32, 32).forEach((row, y) => expect(row).toEqual(row.map((_, x) => [16 * x, 16 * y])));
});

test("a wave's options reach the renderer, and its code may set the number of samples", () => {
  const runner = playMilk({
    ...{ ...WAVE, wavecode_1_bSpectrum: 1, wavecode_1_sep: 12, wavecode_1_scaling: 2.5 },
    ...{ wavecode_1_bDrawThick: 1, wave_1_per_frame: 'samples = 100.7 + 1000 * frame' },
  });
  runner.frame({ frame: 0 });
  expect(runner.wave(0)).toBeNull();
  expect(runner.wave(1)).toEqual({
    ...{ samples: 100, sep: 12, scaling: 2.5, smoothing: 0.5 },
    ...{ spectrum: 1, dots: 0, thick: 1, additive: 0 },
  });
  runner.frame({ frame: 1 });
  expect(runner.wave(1)?.samples).toBe(512);
});

test('a shape has 1,024 instances at most', () => {
  const runner = playMilk({ ...SHAPE, shapecode_2_num_inst: 5000 });
  runner.frame();
  expect(runner.shape(2)).toHaveLength(1024);
});

describe('the optimiser', () => {
  const instructions = (code: string) =>
    compiled(preset({ per_pixel_: code }), 'milk').passes.find(({ repeated }) => repeated)!
      .instructions;

  test('hoists what is the same for all vertices', () => {
    expect(instructions('dx = x * sin(pow(bass, time) / mid)')).toBeLessThan(
      instructions('dx = x * q1') + 5,
    );
  });

  test('shares subexpressions, folds constants and drops what nothing reads', () => {
    const plain = instructions('t = atan(x * 8); dx = t; dy = t');
    expect(instructions('dx = atan(x * 2 ^ 3); dy = atan(x * 8); unused = exp(y)')).toBe(plain);
  });
});
