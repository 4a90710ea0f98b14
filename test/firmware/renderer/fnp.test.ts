import {
  boundsOf,
  colourAt,
  compiled,
  expectBounds,
  expectColour,
  lightOf,
  litPixels,
  type Signal,
  silence,
  Stage,
  tone,
} from '../../support/stage';

const stage = new Stage();
const fnp = (text: string) => compiled(`decay=0\n${text}`, 'fnp');
const draw = (text: string, signal: Signal = silence) => stage.start(fnp(text), signal).step(2);
const image = (colour: number) => ({
  width: 128,
  height: 96,
  pixels: new Uint16Array(128 * 96).fill(colour),
});

describe('waves', () => {
  test.each([0, 1, 7, 8])('mode %i draws nothing', (mode) => {
    expect(lightOf(draw(`wave_mode=${mode}`, tone(500)))).toBe(0);
  });

  test.each([2, 3])('mode %i plots left against right about wave_x and wave_y', (mode) => {
    const signal: Signal = (time) => [tone(750, 0.5)(time)[0], 0.2];
    expectBounds(
      draw(`wave_mode=${mode} wave_a=10 wave_thick=1 wave_x=0.4 wave_y=0.2`, signal),
      [0.15, 0.3, 0.65, 0.3],
    );
  });

  test('mode 4 lies wave_x from the top, and mode 6 as far from the bottom', () => {
    expectBounds(draw('wave_mode=4 wave_x=0.25'), [0.008, 0.25, 0.507, 0.25]);
    expectBounds(draw('wave_mode=6 wave_x=0.25'), [0, 0.75, 0.984, 0.75]);
  });

  test('mode 5 squares the sound', () => {
    const lit = litPixels(draw('wave_mode=5 wave_a=10', (time) => [tone(750, 0.8)(time)[0], 0]));
    expect(Math.max(...lit.map(({ x, y }) => Math.hypot(x - 0.5, y - 0.5)))).toBeCloseTo(0.32, 1);
  });

  test('wave_scale counts in 20 texels', () => {
    expectBounds(draw('wave_mode=6 wave_scale=5.12', tone(1500, 0.5)), [0, 0.4, 0.984, 0.6], 0.02);
  });

  test('thick is twice the light, and dots are half', () => {
    const wide = new Stage({ width: 640, height: 480 });
    const light = (text: string) => lightOf(wide.start(fnp(`wave_mode=6 ${text}`)).step());
    expect(light('wave_thick=1') / light('')).toBeCloseTo(2, 0);
    expect(light('wave_usedots=1') / light('')).toBeCloseTo(0.5, 1);
  });
});

test('borders are boosted by a quarter, and stop at 30 texels', () => {
  const frame = draw('ob_size=0.5 ob_r=1 ob_a=0.4 ib_size=0.1 ib_b=1 ib_a=1');
  expectColour(colourAt(frame, 0.03, 0.5), [0.5, 0, 0]);
  expectColour(colourAt(frame, 0.085, 0.5), [0, 0, 1]);
  expectColour(colourAt(frame, 0.13, 0.5), [0, 0, 0]);
});

test('motion vectors are a grid of dots', () => {
  const frame = draw(
    'mv_a=1 mv_g=1 mv_l=10 nMotionVectorsX=4 nMotionVectorsY=2 mv_dx=0.1 mv_dy=0.2',
  );
  for (const x of [0.1, 0.35, 0.6, 0.85]) expectColour(colourAt(frame, x, 0.7, 1), [0, 1, 0]);
  expectColour(colourAt(frame, 0.22, 0.7), [0, 0, 0]);
});

test('decay rounds down, as on the original', () => {
  stage.start(fnp('image1_a=1 image1_zoom=10'), silence, [image(0xffff)]).step();
  const frame = stage.cut(compiled('decay=0.984375', 'fnp')).step(10);
  expectColour(colourAt(frame, 0.5, 0.5), [21 / 31, 53 / 63, 21 / 31], 0.001);
});

test('the echo mirrors', () => {
  expectBounds(
    draw('wave_mode=6 wave_x=0.25 fVideoEchoAlpha=0.5 nVideoEchoOrientation=2'),
    [0, 0.25, 0.984, 0.75],
  );
});

describe('images', () => {
  const images = [image(0xf800), image(0x001f)];
  const show = (text: string) => stage.start(fnp(text), silence, images).step();

  test('are centred, and drawn a third taller', () => {
    expectBounds(show('image1_a=1 image1_x=0.25 image1_y=0.75'), [0.125, 0.625, 0.375, 0.875]);
  });

  test('add up, and follow their index', () => {
    expectColour(colourAt(show('image1_a=1 image2_a=0.5'), 0.5, 0.5), [1, 0, 0.5]);
    expectColour(colourAt(show('image1_a=1 image1_index=1'), 0.5, 0.5), [0, 0, 1]);
    expect(lightOf(show('image1_a=1 image1_index=2'))).toBe(0);
  });

  test('may be far larger than the screen, or off it', () => {
    expect(lightOf(show('image1_a=1 image1_zoom=500'))).toBe(1);
    expect(lightOf(show('image1_a=1 image1_x=9'))).toBe(0);
  });

  test('keep their shape on a wide screen', () => {
    const wide = new Stage({ width: 640, height: 360 });
    const [left, top, right, bottom] = boundsOf(
      wide.start(fnp('image1_a=1'), silence, images).step(),
    );
    expect(((right - left) * 640) / ((bottom - top) * 360)).toBeCloseTo(128 / 96, 1);
  });
});
