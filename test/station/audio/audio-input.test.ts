import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { AudioInput } from '../../../src/station/audio/audio-input';
import { synthesizeBeat } from '../../../src/station/audio/built-in-beat';
import { audioSettingsSchema } from '../../../src/station/audio/settings';
import { until } from '../../support/until';
import { wav } from './signals';

const folder = mkdtempSync(join(tmpdir(), 'mistdeck-audio-'));
/** Half a second whose frames hold their own positions. */
const ramp = wav({ frames: 24_000, sample: (frame) => frame / 32768 });
let audio: AudioInput;

beforeEach(() => (audio = new AudioInput()));
afterEach(() => audio.close());
afterAll(() => rmSync(folder, { recursive: true }));

const configure = (settings: object) =>
  audio.configure(audioSettingsSchema.parse({ speakers: false, ...settings }));
const left = (frames: number) => [...audio.pull(frames)].filter((_, at) => at % 2 === 0);

async function playRamp(settings = {}) {
  writeFileSync(join(folder, 'ramp.wav'), ramp);
  configure({ source: 'file', file: join(folder, 'ramp.wav'), ...settings });
  await until(() => audio.status().state === 'ready');
}

test('the built-in beat plays until a source is chosen', () => {
  audio.pull(100);
  expect(audio.pull(100)).toEqual(synthesizeBeat(100, 100));
});

test('gain scales the sound, and the meter shows it clipping', () => {
  configure({ gainDb: -20 });
  audio.pull(4800);
  expect(audio.status().meter.peak[0]).toBeCloseTo(0.09, 1);
  expect(audio.status().meter.clipped).toBe(false);
  configure({ gainDb: 30 });
  audio.pull(4800);
  expect(audio.status().meter.clipped).toBe(true);
});

test('a file pauses, seeks and loops without losing a sample', async () => {
  await playRamp();
  expect(left(3)).toEqual([0, 1, 2]);
  audio.transport({ type: 'pause' });
  expect(left(2)).toEqual([0, 0]);
  audio.transport({ type: 'play' });
  expect(left(2)).toEqual([3, 4]);
  audio.transport({ type: 'seek', seconds: 23_998 / 48_000 });
  await setImmediate();
  expect(left(4)).toEqual([23_998, 23_999, 0, 1]);
  expect(audio.status().transport).toEqual({ playing: true, seconds: 2 / 48_000, duration: 0.5 });
});

test('without looping a file stops at its end, and play starts it again', async () => {
  await playRamp({ loop: false });
  audio.pull(24_001);
  expect(audio.status().transport).toMatchObject({ playing: false, seconds: 0.5 });
  audio.transport({ type: 'play' });
  expect(left(2)).toEqual([0, 1]);
});

test('a file that is missing is named, and plays once it is there', async () => {
  const file = join(folder, 'late.wav');
  configure({ source: 'file', file });
  await until(() => audio.status().state === 'waiting');
  expect(audio.status().message).toBe(`${file}: there is no such file`);
  expect(left(2)).toEqual([0, 0]);
  writeFileSync(file, ramp);
  await until(() => audio.status().state === 'ready');
  expect(left(2)).toEqual([0, 1]);
});
