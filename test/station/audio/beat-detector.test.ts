import { BeatDetector } from '../../../src/station/audio/beat-detector';
import { synthesizeBeat } from '../../../src/station/audio/built-in-beat';
import { noiseAt } from '../../../src/station/audio/portable-math';
import { TapTempo } from '../../../src/station/audio/tap-tempo';

const loop = synthesizeBeat(0, 48_000 * 2);

/** The first bar of the built-in beat, over and over at another speed and level. */
function music(bpm: number, seconds: number, level = 1) {
  const samples = new Int16Array(seconds * 96_000);
  for (let frame = 0; frame < samples.length / 2; frame++)
    samples[2 * frame] = samples[2 * frame + 1] =
      loop[2 * ((((frame * bpm) / 120) | 0) % 96_000)] * level;
  return samples;
}

test.each([
  [90, 1],
  [120, 0.03],
  [128, 1],
  [145, 0.5],
  [174, 1],
])('%i beats a minute at level %d is followed to within 30 ms', (bpm, level) => {
  const detector = new BeatDetector();
  const period = (48_000 * 60) / bpm;
  const beats = detector.push(music(bpm, 10, level)).filter((beat) => beat > 48_000 * 4);
  expect(Math.abs(detector.bpm! - bpm)).toBeLessThan(1);
  const numbers = beats.map((beat) => Math.round(beat / period));
  expect(numbers).toEqual(numbers.map((_, index) => numbers[0] + index));
  expect(numbers.length).toBeGreaterThanOrEqual(Math.floor(bpm / 10) - 1);
  for (const [index, beat] of beats.entries())
    expect(Math.abs(beat - numbers[index] * period)).toBeLessThan(1440);
});

test('the beats do not depend on the size of the blocks', () => {
  const samples = music(128, 5);
  const detector = new BeatDetector();
  const beats = [];
  for (let at = 0; at < samples.length; at += 2 * 777)
    beats.push(...detector.push(samples.subarray(at, at + 2 * 777)));
  expect(beats).toEqual(new BeatDetector().push(samples));
});

test('the beat stops with the music, and hiss has no tempo', () => {
  const detector = new BeatDetector();
  detector.push(music(120, 4));
  detector.push(new Int16Array(96_000 * 1.5));
  expect(detector.push(new Int16Array(96_000))).toEqual([]);
  expect(detector.bpm).toBeNull();
  detector.push(new Int16Array(96_000 * 4).map((_, at) => 3000 * noiseAt(at)));
  expect(detector.bpm).toBeNull();
});

test('taps set a tempo that runs on, and one late tap moves only its phase', () => {
  const tempo = new TapTempo();
  tempo.tap(1);
  expect([tempo.bpm, tempo.beatsBetween(0, 10)]).toEqual([null, 0]);
  for (const seconds of [1.52, 1.53, 1.99, 2.5]) tempo.tap(seconds);
  expect(tempo.bpm).toBe(120);
  expect([tempo.beatsBetween(2.9, 3), tempo.beatsBetween(3, 5)]).toEqual([0, 4]);
  tempo.tap(10.25);
  expect([tempo.bpm, tempo.beatsBetween(10.7, 10.8)]).toEqual([120, 1]);
  for (const seconds of [11.25, 12.25]) tempo.tap(seconds);
  expect(tempo.bpm).toBe(60);
});
