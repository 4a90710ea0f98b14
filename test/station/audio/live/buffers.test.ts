import { CaptureBuffer } from '../../../../src/station/audio/live/capture-buffer';
import { PlaybackQueue } from '../../../../src/station/audio/live/playback-queue';
import { StreamConverter } from '../../../../src/station/audio/live/stream-converter';
import { largestDifference } from '../signals';

/** Frames that hold their own positions. */
const count = (from: number, frames: number) =>
  new Int16Array(frames * 2).map((_, at) => from + (at >> 1));

test('captured sound comes out in order while the clocks agree', () => {
  const buffer = new CaptureBuffer();
  buffer.push(count(0, 2048));
  expect(buffer.pull(1600)).toEqual(count(0, 1600));
  buffer.push(count(2048, 1536));
  expect(buffer.pull(1600)).toEqual(count(1600, 1600));
});

test('a backlog is skipped, a short gap bridged, and a long one silent', () => {
  const buffer = new CaptureBuffer();
  buffer.push(count(0, 30_000));
  expect(buffer.pull(1600)).toEqual(count(28_400, 1600));
  expect(buffer.pull(1600)).toEqual(count(28_400, 1600));
  buffer.pull(4800);
  expect(buffer.pull(1600)).toEqual(new Int16Array(3200));
});

test('playback waits for a cushion, then loses nothing, and never lags far', () => {
  const queue = new PlaybackQueue();
  queue.push(count(1, 1600));
  expect(queue.pull(512)).toEqual(new Int16Array(1024));
  queue.push(count(1601, 3200));
  expect(queue.pull(4000)).toEqual(count(1, 4000));
  queue.push(count(0, 30_000));
  expect(queue.pull(1)[0]).toBe(30_000 - 3840);
});

test('a 44.1 kHz mono microphone becomes seamless 48 kHz stereo', () => {
  const tone = (rate: number, frame: number) =>
    Math.round(10_000 * Math.sin((2 * Math.PI * 440 * frame) / rate));
  const converter = new StreamConverter(44_100, 1);
  const heard = [0, 1, 2, 3].flatMap((block) => [
    ...converter.convert(new Int16Array(512).map((_, at) => tone(44_100, block * 512 + at))),
  ]);
  expect(heard.length / 2).toBeGreaterThan(2190);
  const ideal = Int16Array.from(heard, (_, at) => tone(48_000, at >> 1));
  expect(largestDifference(Int16Array.from(heard.slice(100)), ideal.slice(100))).toBeLessThan(4);
});
