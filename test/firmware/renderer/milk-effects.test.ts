import {
  boundsOf,
  colourAt,
  expectBounds,
  expectColour,
  figure,
  flat,
  lightOf,
  litPixels,
  milk,
  type Rgb,
  solid,
  Stage,
} from '../../support/stage';

type Keys = Record<string, string | number>;

const stage = new Stage();
const draw = (keys: Keys, frames = 1) => stage.start(milk(keys)).step(frames);
/** A white disc in the upper left quarter. */
const spot = figure('shape', 0, { ...solid([1, 1, 1]), x: 0.25, y: 0.75, rad: 0.1, sides: 40 });
const SPOT = [0.2125, 0.2, 0.2875, 0.3];

function centreAfter(keys: Keys): number[] {
  draw(spot);
  const [left, top, right, bottom] = boundsOf(stage.cut(milk({ fDecay: 1, ...keys })).step());
  return [(left + right) / 2, (top + bottom) / 2];
}

describe('motion', () => {
  test.each<[string, Keys, number, number]>([
    ['none', {}, 0.25, 0.25],
    ['dx and dy', { dx: 0.1, dy: 0.075 }, 0.35, 0.35],
    ['zoom', { zoom: 1.4 }, 0.15, 0.15],
    ['rot, counter-clockwise', { rot: Math.PI / 2 }, 0.3125, 0.8333],
    ['wrapping', { dx: -0.5, bTexWrap: 1 }, 0.75, 0.25],
    ['ang', { per_pixel_1: 'dx=if(above(ang,0),0.1,0);' }, 0.35, 0.25],
  ])('%s', (_name, keys, x, y) => {
    const centre = centreAfter({ bTexWrap: 0, ...keys });
    expect(Math.hypot(centre[0] - x, centre[1] - y)).toBeLessThan(0.01);
  });

  test('zoomexp makes the zoom grow with the radius', () => {
    const [plain] = centreAfter({ zoom: 1.2 });
    expect(centreAfter({ zoom: 1.2, fZoomExponent: 1.6 })[0]).toBeLessThan(plain - 0.01);
  });

  test('a still picture stays exactly as it is', () => {
    const first = draw(spot);
    expect(stage.cut(milk({ fDecay: 1 })).step(5).pixels).toEqual(first.pixels);
  });

  test('motion vectors trail along the motion', () => {
    const keys = { fDecay: 1, mv_a: 1, nMotionVectorsX: 2, nMotionVectorsY: 2, mv_l: 1, dx: 0.1 };
    // Drawn from (0.2, 0.2) to where that point comes from, and then carried along by the warp.
    expectBounds(draw(keys), [0.2, 0.2, 0.3, 0.2]);
    // The trail at the top shows the motion at the bottom, as in MilkDrop.
    const atBottom = { ...keys, dx: 0, per_pixel_1: 'dx=0.1*above(y,0.5);' };
    expectBounds(draw(atBottom), [0.1, 0.2, 0.2, 0.2]);
    const endless = { ...keys, bTexWrap: 0, dx: -0.001, mv_l: 10000 };
    expectBounds(draw(endless), [0.2, 0.2, 1, 0.2]);
  });
});

describe('decay', () => {
  const after = (decay: number, frames: number): Rgb => {
    stage.start(flat([1, 1, 1])).step();
    return colourAt(stage.cut(milk({ fDecay: decay })).step(frames), 0.5, 0.5, 12);
  };

  test.each([
    [0.9, 7],
    [0.98, 35],
    [0.995, 60],
  ])('of %f fades all three channels alike, and as it should', (decay, frames) => {
    const level = decay ** frames;
    expectColour(after(decay, frames), [level, level, level], 0.025);
  });

  test('leaves no trail behind, not even in the corner that the TMU draws last', () => {
    stage.start(flat([1, 1, 1])).step();
    expect(lightOf(stage.cut(milk({ fDecay: 0.9 })).step(90))).toBe(0);
  });
});

describe('custom shapes', () => {
  const shape = (keys: Keys, more: Keys = {}) =>
    draw({ ...figure('shape', 0, { ...solid([1, 1, 1]), ...keys }), ...more });

  test('stay round, with y upward', () => expectBounds(draw(spot), SPOT));

  test('have their first corner an eighth of a turn on', () => {
    expectBounds(shape({ sides: 4, rad: 0.4 * Math.SQRT2 }), [0.35, 0.3, 0.65, 0.7]);
    expectBounds(shape({ sides: 3, rad: 0.4, ang: Math.PI / 4 }), [0.37, 0.4, 0.63, 0.7], 0.015);
  });

  test('shade from the centre to the rim', () => {
    const frame = shape({ sides: 60, rad: 0.8, r: 1, g: 0, b: 0, r2: 0, g2: 0, b2: 1 });
    expectColour(colourAt(frame, 0.5, 0.5, 0), [1, 0, 0]);
    expectColour(colourAt(frame, 0.5, 0.3), [0.5, 0, 0.5]);
  });

  test('cover each texel once, so that a faint one shows no spokes', () => {
    const frame = shape({ sides: 100, rad: 3, a: 0.4, a2: 0.4, additive: 1 });
    const levels = litPixels(frame).map(({ level }) => level);
    expect(levels.length).toBe(frame.pixels.length);
    expect(levels.every((level) => Math.abs(level - 0.4) < 0.04)).toBe(true);
  });

  test('have a border of their own colour', () => {
    const frame = shape({
      sides: 4,
      rad: 0.4 * Math.SQRT2,
      a: 0,
      a2: 0,
      border_a: 1,
      border_r: 0,
      border_b: 0,
      thickOutline: 1,
    });
    expectBounds(frame, [0.35, 0.3, 0.65, 0.7]);
    expectColour(colourAt(frame, 0.5, 0.3), [0, 0.2, 0]);
    expectColour(colourAt(frame, 0.5, 0.5), [0, 0, 0]);
  });

  test('repeat for each instance', () => {
    const frame = shape({
      num_inst: 3,
      rad: 0.05,
      code: 'x=0.2+0.3*instance; r=instance/2; r2=r;',
    });
    [0, 0.5, 1].forEach((red, index) =>
      expectColour(colourAt(frame, 0.2 + 0.3 * index, 0.5, 1), [red, 1, 1]),
    );
  });

  test('show the last frame, tinted, scaled and turned', () => {
    const textured = (keys: Keys) => {
      draw(spot);
      const all = { ...solid([0, 1, 0]), textured: 1, sides: 60, rad: 0.5, tex_zoom: 0.8, ...keys };
      return stage.cut(milk({ bTexWrap: 0, ...figure('shape', 0, all) })).step();
    };
    expectBounds(textured({}), [0.385, 0.38, 0.415, 0.42]);
    expectColour(colourAt(textured({}), 0.4, 0.4, 1), [0, 1, 0]);
    expectBounds(textured({ tex_ang: Math.PI }), [0.585, 0.58, 0.615, 0.62]);
  });

  test('are cut short when there are too many large ones, and the show goes on', () => {
    const many = milk(figure('shape', 0, { num_inst: 1024, rad: 3, a: 0.1, a2: 0.1 }));
    const { report } = new Stage({ everyFrame: true }).start(many).step();
    expect(report.cutShort).toBe(true);
  });
});

describe('borders', () => {
  test('the inner lies inside the outer', () => {
    const frame = draw({
      ob_size: 0.2,
      ob_r: 1,
      ob_a: 1,
      ib_size: 0.2,
      ib_r: 0,
      ib_g: 1,
      ib_b: 0,
      ib_a: 0.2,
    });
    for (const [x, y] of [
      [0.05, 0.5],
      [0.5, 0.95],
      [0.95, 0.05],
    ])
      expectColour(colourAt(frame, x, y), [1, 0, 0]);
    for (const [x, y] of [
      [0.15, 0.5],
      [0.5, 0.85],
      [0.85, 0.15],
    ])
      expectColour(colourAt(frame, x, y), [0, 0.2, 0]);
    expectColour(colourAt(frame, 0.25, 0.5), [0, 0, 0]);
  });
});

describe('what only the screen shows', () => {
  const COLOUR: Rgb = [4 / 31, 16 / 63, 24 / 31];

  test.each<[Keys, (level: number) => number]>([
    [{ fGammaAdj: 0.5 }, (level) => level / 2],
    [{ fGammaAdj: 2.5 }, (level) => Math.min(1, 2.5 * level)],
    [{ fGammaAdj: 6 }, (level) => Math.min(1, 6 * level)],
    [{ bBrighten: 1 }, (level) => 1 - (1 - level) ** 2],
    [{ bDarken: 1 }, (level) => level ** 2],
    [{ bSolarize: 1 }, (level) => 2 * level * (1 - level)],
    [{ bInvert: 1 }, (level) => 1 - level],
    [{ bInvert: 1, bDarken: 1, fGammaAdj: 1.2 }, (level) => 1 - (1.2 * level) ** 2],
  ])('%j', (keys, curve) => {
    const frame = stage.start(flat(COLOUR, keys)).step(2);
    expectColour(colourAt(frame, 0.3, 0.3), COLOUR.map(curve) as Rgb, 0.03);
  });

  test.each([
    [1, 0.75, 0.25],
    [2, 0.25, 0.75],
    [3, 0.75, 0.75],
  ])('echo orientation %i mirrors the picture', (orientation, x, y) => {
    const frame = draw({
      ...spot,
      fVideoEchoAlpha: 0.25,
      fVideoEchoZoom: 1,
      nVideoEchoOrientation: orientation,
    });
    expectColour(colourAt(frame, 0.25, 0.25), [0.75, 0.75, 0.75]);
    expectColour(colourAt(frame, x, y), [0.25, 0.25, 0.25]);
  });

  test('echo zooms about the centre', () => {
    expectBounds(
      draw({ ...spot, fVideoEchoAlpha: 1, fVideoEchoZoom: 1.5 }),
      [0.069, 0.05, 0.181, 0.2],
    );
  });

  test('the hue shader tints the corners differently', () => {
    const frame = stage.start(flat([1, 1, 1], { fShader: 1 })).step();
    const [first, second] = [colourAt(frame, 0, 0), colourAt(frame, 1, 0)];
    expect(Math.min(...first)).toBeGreaterThan(0.6);
    expect(
      Math.max(...first.map((level, channel) => Math.abs(level - second[channel]))),
    ).toBeGreaterThan(0.05);
  });
});

test('darken centre dims the very centre alone', () => {
  stage.start(flat([1, 1, 1])).step();
  const frame = stage.cut(milk({ fDecay: 1, bDarkenCenter: 1 })).step(10);
  expect(colourAt(frame, 0.5, 0.5, 0)[1]).toBeLessThan(0.55);
  expectColour(colourAt(frame, 0.55, 0.5), [1, 1, 1], 1e-9);
});
