import { compiled, milk, type Signal, silence, Stage, tone } from '../../support/stage';

const small = { width: 16, height: 16, textureSize: 256 } as const;

/** Flickernoise's analysis of the last 2,000 samples before `end`, in double precision. */
function absoluteLevels(signal: Signal, end: number): number[] {
  const lowPass = (hz: number, tap: number) =>
    Math.sin((2 * Math.PI * hz * (tap - 63.5)) / 48000) / (Math.PI * (tap - 63.5));
  const bands = [
    [0, 150, 1_200_000],
    [150, 600, 400_000],
    [600, 2900, 252_000],
  ];
  return bands.map(([low, high, unit]) => {
    let energy = 0;
    for (let last = 7; last < 2000; last += 8) {
      let sum = 0;
      for (let tap = 0; tap < 128 && tap <= last; tap++) {
        const [left, right] = signal((end - 2000 + last - tap) / 48000);
        sum += 32767 * ((left + right) / 2) * (lowPass(high, tap) - lowPass(low, tap));
      }
      energy += (sum * sum) / 32768;
    }
    return energy / unit;
  });
}

describe("Flickernoise's levels", () => {
  const stage = new Stage(small);

  test.each([60, 350, 1500, 8000])('match the filters in double precision at %i Hz', (hz) => {
    const signal = tone(hz, 0.9);
    const { index, report } = stage.start(compiled('', 'fnp'), signal).step(3);
    const { bass, mid, treb } = report.levels;
    absoluteLevels(signal, (index + 1) * 1600).forEach((expected, band) =>
      expect(Math.abs([bass, mid, treb][band] - expected)).toBeLessThan(0.002 + 0.02 * expected),
    );
  });

  test('are 0 in silence, and the smoothed ones fall by 0.6 a frame', () => {
    stage.start(compiled('', 'fnp'), tone(60)).step(5);
    stage.signal = silence;
    const [before, after] = stage
      .steps(5)
      .slice(3)
      .map(({ report }) => report.levels);
    expect(after.bass).toBe(0);
    expect(after.bass_att / before.bass_att).toBeCloseTo(0.6, 2);
  });
});

describe("MilkDrop's levels", () => {
  const chord =
    (bass: number, mid: number, treble: number): Signal =>
    (time) => {
      const level =
        tone(90, bass)(time)[0] + tone(1000, mid)(time)[0] + tone(8000, treble)(time)[0];
      return [level, level];
    };

  test('are exactly 1 in silence', () => {
    const { levels } = new Stage(small).start(milk()).step(3).report;
    expect(Object.values(levels)).toEqual([1, 1, 1, 1, 1, 1]);
  });

  test.each([0.3, 0.01])('settle at 1 whatever the volume (%f)', (volume) => {
    const { levels } = new Stage(small)
      .start(milk(), chord(volume, volume, volume))
      .step(30).report;
    for (const level of Object.values(levels)) expect(level).toBeCloseTo(1, 1);
  });

  test.each([0, 1, 2])('band %i alone rises with its part of the sound', (band) => {
    const stage = new Stage(small).start(milk(), chord(0.1, 0.1, 0.1));
    stage.step(60);
    stage.signal = chord(band === 0 ? 0.3 : 0.1, band === 1 ? 0.3 : 0.1, band === 2 ? 0.3 : 0.1);
    const { bass, mid, treb } = stage.step(3).report.levels;
    [bass, mid, treb].forEach((level, index) =>
      index === band ? expect(level).toBeGreaterThan(2.4) : expect(level).toBeLessThan(1.2),
    );
  });

  test('hear a click in the frame that holds it, wherever it falls', () => {
    for (const offset of [50, 800, 1550]) {
      const at = (20 * 1600 + offset) / 48000;
      const signal: Signal = (time) =>
        time >= at && time < at + 0.0005 ? tone(6000, 0.9)(time) : chord(0, 0, 0.002)(time);
      const frames = new Stage(small).start(milk(), signal).steps(22);
      expect(
        frames.filter(({ report }) => report.levels.treb > 2).map(({ index }) => index),
      ).toEqual([20]);
    }
  });
});
