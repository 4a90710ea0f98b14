import { compiled } from '../support/patch-runner';
import { messagesOf, playFnp } from '../support/presets';

describe('arithmetic is the bare PFPU', () => {
  const evaluate = (expression: string, x: number, y = 0) =>
    playFnp(
      `per_frame: r = ${expression.replace(/\bx\b/g, 'osc1').replace(/\by\b/g, 'osc2')}`,
    ).frame({ osc1: x, osc2: y }).r;

  test.each([
    ['x + y * 2', 1, 3, 7],
    ['int(x)', -1.5, 0, -1],
    ['x % y', 6, 3, 3],
    ['6 % 3', 0, 0, 0],
    ['x % y', 7.5, 2, 1.5],
    ['x < y == 1', 1, 2, 1],
    ['x || y && 0', 1, 0, 1],
    ['x ? y : 2', 0, 5, 2],
    ['if(-x, 1, 2)', 0, 0, 1],
    ['equal(x, y)', 1, 1.000001, 0],
    ['min(x, y) + max(x, y) * 10', -1, 2, 19],
    ['!x + band(x, y) * 2 + bor(x, y) * 4', 0, 3, 5],
    ['tsign(abs(x), y)', -3, -1, -3],
    ['isin(f2i(x)) + icos(f2i(y))', 2048, 0, 2],
  ])('%s with %p, %p', (expression, x, y, result) => {
    expect(evaluate(expression, x, y)).toBe(result);
  });

  test('quotients and roots fall just short', () => {
    for (const result of [evaluate('x / y', 1, 1), evaluate('sqrt(x)', 1)]) {
      expect(result).toBeLessThan(1);
      expect(result).toBeGreaterThan(0.99998);
    }
  });
});

test("built-in variables restart each frame, and the patch's own last", () => {
  const runner = playFnp('zoom = 2  per_frame: zoom = zoom + 1  n = n + 1  m = 7 if n > 1');
  expect(runner.frame()).toMatchObject({ zoom: 3, n: 1, m: 0, decay: 1, warp: 0, wave_mode: 1 });
  expect(runner.frame()).toMatchObject({ zoom: 3, n: 2, m: 7 });
});

test('an alias is the same variable', () => {
  expect(playFnp('fDecay = 0.5 per_frame: decay = fDecay * 0.5').frame()).toMatchObject({
    decay: 0.25,
    fDecay: 0.25,
  });
});

test('an old-style prefix stays in force until the next', () => {
  const runner = playFnp(
    '[preset00]\nper_frame_9=a=1;\nb=a+1\nper_pixel_1=dx=q1\nper_frame=q1=b/8',
  );
  expect(runner.frame()).toMatchObject({ a: 1, b: 2 });
  expect(runner.mesh(2, 2)[1][1]).toEqual([128, 256]);
});

describe('the mesh', () => {
  const meshOf = (text: string) => {
    const runner = playFnp(text);
    runner.frame();
    return runner.mesh(2, 2).map((row) => row.map((place) => place.map(Math.round)));
  };

  test('zooms about the centre', () => expect(meshOf('zoom = 2')[0][2]).toEqual([384, 128]));

  test("turns the other way than MilkDrop's", () => {
    expect(meshOf('rot = 1.5707963')[1][2]).toEqual([256, 0]);
  });

  test('has rad at 0.5 on an edge, and no aspect', () => {
    expect(meshOf('per_vertex: dx = -rad')[0][1]).toEqual([512, 0]);
  });

  test('starts every vertex afresh', () => {
    expect(meshOf('per_vertex: n = n + 0.125  dx = n')[2][2]).toEqual([448, 512]);
  });

  test('may assign any number of variables', () => {
    const chain = Array.from({ length: 200 }, (_, n) => `v${n + 1} = v${n} + x * 0.001`).join('\n');
    expect(meshOf(`per_vertex: v0 = 0 ${chain} dx = v200`)[0][2]).toEqual([410, 0]);
  });
});

test('images are listed by index, and a tag is that index', () => {
  const text =
    'imagefiles = a.png, logo: "b c.jpg"\nimagefile9=my picture.png\nper_frame: r = logo';
  expect(compiled(text, 'fnp').images.map(({ index, path }) => [index, path])).toEqual([
    [0, 'a.png'],
    [1, 'b c.jpg'],
    [8, 'my picture.png'],
  ]);
  expect(playFnp(text).frame().r).toBe(1);
});

test('MIDI controls are bound by kind, and reach frame and vertex code', () => {
  const runner = playFnp(`
    midi "desk" { f = fader(2, 7); b = button(9); d = differential(1, 20); }
    zoom = range(f)  on = switch(b)  high = button(f)  turn = cyclic(d)
    per_vertex: dx = turn`);
  const { midi, features } = runner.patch;
  expect(midi.map(({ channel, controller, action }) => [channel, controller, action])).toEqual([
    [2, 7, 'absolute'],
    [0, 9, 'toggle'],
    [2, 7, 'threshold'],
    [1, 20, 'stepCyclic'],
  ]);
  runner.setSlot(midi[0].slot, 0.5);
  runner.setSlot(midi[3].slot, 0.25);
  expect(runner.frame()).toMatchObject({ zoom: 0.5, turn: 0.25 });
  expect(runner.mesh(2, 2)[1][1]).toEqual([128, 256]);
  expect(features).toEqual({ midi: true, dmx: false, osc: false, video: false, shaders: false });
});

test('DMX, OSC and video are noticed', () => {
  const { features } = compiled('video_a = 1 per_frame: dmx1 = osc2', 'fnp');
  expect(features).toMatchObject({ midi: false, dmx: true, osc: true, video: true });
});

test.each([
  ['per_frame:\n a = pow(2, 3)', '2:6 error: there is no function "pow" in a .fnp patch'],
  ['per_frame: a = 1e3;', '1:17 error: a number in a .fnp patch cannot have an exponent'],
  ['per_frame: a = (1', '1:18 error: expected ")", but found the end of the patch'],
  ['zoom = time', '1:1 error: the initial value of "zoom" must be a constant'],
  ['fRating = 3', '1:1 error: "fRating" is not a built-in variable'],
  ['per_frame: a = 1\nper_pixel=dx=1', '2:1 error: the two styles cannot be mixed'],
  ['per_vertex: per_frame:', '1:13 error: "per_frame:" and "per_vertex:" may each appear once'],
  ['a = range(knob)', '1:11 error: no MIDI device above declares "knob"'],
  ['midi "m" { k = pot(17, 1); }', '1:16 error: the MIDI channel must be a constant from 1 to 16'],
  ['/* open', '1:1 error: this comment is never closed'],
  ['per_frame: a = bas', '1:16 warning: "bas" is never set, so it reads as 0'],
  ['per_frame: a = rad', '1:16 warning: "rad" exists only in per-vertex code'],
  ['per_frame: a = 1 per_vertex: dx = a', '1:35 warning: "a" is set only per frame'],
  ['per_frame_init_1=a=1', '1:1 warning: in a .fnp patch this line runs every frame'],
])('%j is explained', (text, message) => {
  expect(messagesOf(text, 'fnp')).toEqual([expect.stringContaining(message)]);
});
