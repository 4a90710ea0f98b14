import {
  boundsOf,
  colourAt,
  expectBounds,
  expectColour,
  figure,
  lightOf,
  litPixels,
  milk,
  type Signal,
  silence,
  Stage,
  tone,
} from '../../support/stage';

const stage = new Stage();
const steady =
  (left: number, right: number): Signal =>
  () => [left, right];

function wave(mode: number, signal: Signal, keys: Record<string, number> = {}) {
  const patch = milk({ nWaveMode: mode, fWaveAlpha: 1, fWaveSmoothing: 0, ...keys });
  return stage.start(patch, signal).step();
}

describe('the wave modes', () => {
  test('0 is a closed circle, whose radius the sound and the mystery add to', () => {
    const frame = wave(0, silence);
    const radii = litPixels(frame).map(({ x, y }) => Math.hypot(((x - 0.5) * 4) / 3, y - 0.5));
    expect(Math.min(...radii)).toBeGreaterThan(0.24);
    expect(Math.max(...radii)).toBeLessThan(0.26);
    const sectors = litPixels(frame).map(({ x, y }) =>
      Math.floor(Math.atan2(y - 0.5, x - 0.5) * 20),
    );
    expect(new Set(sectors).size).toBe(126);
    expectBounds(wave(0, steady(0, 0.5), { fWaveParam: 0.1 }), [0.2, 0.1, 0.8, 0.9]);
  });

  test('1 takes its radius from the right channel and its angle from the left', () => {
    const lit = litPixels(wave(1, (time) => [tone(400, 0.5)(time)[0], 0.5]));
    const polar = lit.map(({ x, y }) => [((x - 0.5) * 4) / 3, y - 0.5]);
    for (const [x, y] of polar) expect(Math.hypot(x, y)).toBeCloseTo(0.3725, 1);
    const [first] = polar.map(([x, y]) => Math.atan2(y, x));
    const turns = polar.map(([x, y]) => (Math.atan2(y, x) - first + 3 * Math.PI) % (2 * Math.PI));
    expect(Math.max(...turns) - Math.min(...turns)).toBeCloseTo(Math.PI / 2, 1);
  });

  test('2 plots right against left, faintly', () => {
    const frame = wave(2, (time) => [tone(300, 0.6)(time)[0], 0.4], { fWaveAlpha: 4 });
    expectBounds(frame, [0.65, 0.2, 0.65, 0.8]);
    expect(lightOf(wave(2, tone(100)))).toBeLessThan(
      lightOf(wave(2, tone(100), { fWaveAlpha: 11 })) / 4,
    );
  });

  test('3 is the same plot, and shows with the treble', () => {
    const quiet: Signal = (time) => [tone(100, 0.6)(time)[0] + tone(9000, 0.002)(time)[0], 0];
    const loud: Signal = (time) => [tone(100, 0.6)(time)[0] + tone(9000, 0.02)(time)[0], 0];
    const ownStage = new Stage().start(milk({ nWaveMode: 3, fWaveAlpha: 1 }), loud);
    const withTreble = ownStage.step(10);
    ownStage.signal = quiet;
    expect(boundsOf(withTreble)[3] - boundsOf(withTreble)[1]).toBeGreaterThan(0.5);
    expect(lightOf(ownStage.step(3))).toBeLessThan(lightOf(withTreble) / 10);
  });

  test('4 runs across the screen at wave_y, and swings with the left channel', () => {
    expectBounds(wave(4, silence, { wave_y: 0.75 }), [0, 0.25, 1, 0.25]);
    expectBounds(wave(4, steady(-0.5, 0)), [0, 0.6175, 1, 0.6175]);
  });

  test('5 squares the sound, which turns a line into a spoke from the centre', () => {
    const lit = litPixels(wave(5, (time) => [0, tone(200, 0.8)(time)[0]], { fWaveAlpha: 11 }));
    const radii = lit.map(({ x, y }) => Math.hypot(((x - 0.5) * 4) / 3, y - 0.5));
    expect(Math.min(...radii)).toBeLessThan(0.01);
    expect(Math.max(...radii)).toBeCloseTo(0.32, 1);
    expect(lit.length).toBeLessThan(300);
  });

  test('6 is a line that wave_x shifts and the mystery turns', () => {
    expectBounds(wave(6, silence, { wave_x: 0.75 }), [0, 0.25, 1, 0.25]);
    expectBounds(wave(6, silence, { wave_x: 0.75, fWaveParam: 1 }), [0.25, 0, 0.25, 1]);
    expectBounds(wave(6, tone(1000, 0.8)), [0, 0.4, 1, 0.6]);
  });

  test('7 is a line for each channel, wave_y squared from the middle', () => {
    const frame = wave(7, steady(0.4, 0), { wave_y: 0.5 });
    expectBounds(frame, [0, 0.325, 1, 0.625]);
    expectColour(colourAt(frame, 0.5, 0.5, 20), [0, 0, 0]);
  });
});

describe("the wave's options", () => {
  test('a thick line has twice the light, and dots leave gaps', () => {
    const thin = lightOf(wave(0, silence));
    expect(lightOf(wave(0, silence, { bWaveThick: 1 })) / thin).toBeCloseTo(2, 0);
    const swinging = tone(3000, 0.9);
    const line = lightOf(wave(6, swinging, { bWaveThick: 1, fWaveScale: 3 }));
    expect(lightOf(wave(6, swinging, { bWaveDots: 1, fWaveScale: 3 }))).toBeLessThan(line / 4);
  });

  test('an additive wave adds to what is there, and a plain one covers it', () => {
    const red = { r: 1, g: 0, b: 0, a: 1, r2: 1, g2: 0, b2: 0, a2: 1, rad: 3 };
    const keys = { ...figure('shape', 0, red), wave_r: 0, wave_b: 0, bWaveThick: 1 };
    expect(colourAt(wave(6, silence, keys), 0.5, 0.5, 0)[0]).toBeLessThan(0.6);
    expect(colourAt(wave(6, silence, { ...keys, bAdditiveWaves: 1 }), 0.5, 0.5, 0)[0]).toBe(1);
  });

  test('maximising brings a dim colour to full strength', () => {
    const dim = { wave_r: 0.25, wave_g: 0.25, wave_b: 0.25 };
    const ratio =
      lightOf(wave(0, silence, { ...dim, bMaximizeWaveColor: 1 })) / lightOf(wave(0, silence, dim));
    expect(ratio).toBeCloseTo(4, 0);
  });

  test('smoothing flattens the treble', () => {
    const [, top] = boundsOf(wave(6, tone(6000, 0.9), { fWaveSmoothing: 0.9 }));
    expect(top).toBeGreaterThan(0.46);
  });

  test('the volume can fade it', () => {
    const fading = (start: number) =>
      new Stage()
        .start(
          milk({
            fWaveAlpha: 1,
            bModWaveAlphaByVolume: 1,
            fModWaveAlphaStart: start,
            fModWaveAlphaEnd: start + 0.2,
          }),
        )
        .step();
    expect(lightOf(fading(1.1))).toBe(0);
    expect(lightOf(fading(0.5))).toBeGreaterThan(0.001);
  });
});

describe('custom waves', () => {
  const custom = (keys: Record<string, string | number>, signal = silence) =>
    stage.start(milk(figure('wave', 0, { smoothing: 0, ...keys })), signal).step();

  test('points go where the code puts them, y upward, in the colours it gives', () => {
    const frame = custom({
      bDrawThick: 1,
      code: 'x=0.2+0.6*sample; y=0.65; r=sample; g=0; b=1-sample;',
    });
    expectBounds(frame, [0.2, 0.3, 0.8, 0.3]);
    const [[leftRed, , leftBlue], [rightRed, , rightBlue]] = [0.22, 0.78].map((x) =>
      colourAt(frame, x, 0.3),
    );
    expect(leftBlue).toBeGreaterThan(5 * leftRed);
    expect(rightRed).toBeGreaterThan(5 * rightBlue);
  });

  test('dots are not joined', () => {
    const frame = custom({
      samples: 2,
      bUseDots: 1,
      bDrawThick: 1,
      code: 'x=0.25+sample/2; y=0.5;',
    });
    expectBounds(frame, [0.25, 0.5, 0.75, 0.5]);
    expect(litPixels(frame).length).toBeLessThan(20);
  });

  test('value1 and value2 are the two channels, full scale at 0.512', () => {
    const frame = custom(
      { bUseDots: 1, bDrawThick: 1, code: 'x=0.5+value1; y=0.5+value2;' },
      steady(0.5, -0.25),
    );
    expectBounds(frame, [0.756, 0.671, 0.756, 0.671]);
  });

  test('a spectrum peaks at the pitch of a tone', () => {
    const code = 'x=sample; y=0.5; a=above(value1,1);';
    const frame = custom({ bSpectrum: 1, bUseDots: 1, bDrawThick: 1, code }, tone(6000));
    expectBounds(frame, [0.25, 0.5, 0.25, 0.5]);
  });
});
