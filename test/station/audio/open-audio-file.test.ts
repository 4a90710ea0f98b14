// The fixtures are five seconds of `sweep` from signals.ts, encoded by lame, oggenc and opusenc
// (44.1 kHz stereo) and by flac (16 kHz mono).
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { AudioFileError, openAudioFile } from '../../../src/station/audio/open-audio-file';
import { amplitudeAt, largestDifference, sweep, wav } from './signals';

const folder = mkdtempSync(join(tmpdir(), 'mistdeck-audio-'));
afterAll(() => rmSync(folder, { recursive: true }));

const fixture = (name: string) => readFileSync(join(__dirname, 'fixtures', name));
const LOSSY = ['sweep.mp3', 'sweep.ogg', 'sweep.opus'];
const COMPRESSED = [...LOSSY, 'sweep-16.flac', 'sweep-16.oga'];

function open(bytes: Uint8Array | string, name = 'music', options = {}) {
  writeFileSync(join(folder, name), bytes);
  return openAudioFile(join(folder, name), options);
}

async function readAll(bytes: Uint8Array) {
  const file = await open(bytes);
  try {
    return await file.read(0, file.length);
  } finally {
    file.close();
  }
}

describe('WAV', () => {
  const steps = [0, 0.5, -0.25, -1, 0.75, 1 / 128];
  test.each([
    { bits: 8 },
    { bits: 16 },
    { bits: 24 },
    { bits: 32 },
    { bits: 32, float: true },
    { bits: 64, float: true },
    { bits: 24, mask: 3 },
    { bits: 32, float: true, mask: 3 },
  ])('%o reads exactly', async (format) => {
    const bytes = wav({ ...format, frames: 3, sample: (frame, side) => steps[2 * frame + side] });
    expect([...(await readAll(bytes))]).toEqual(steps.map((step) => step * 32768));
  });

  test('floats beyond full scale clip, and NaN is silence', async () => {
    const sample = (frame: number) => [3, -Infinity, NaN][frame];
    const bytes = wav({ bits: 32, float: true, channels: 1, frames: 3, sample });
    expect([...(await readAll(bytes))]).toEqual([32767, 32767, -32768, -32768, 0, 0]);
  });

  test('each channel of 5.1 goes to its own side', async () => {
    const sample = (frame: number, channel: number) => (frame === channel ? 0.5 : 0);
    const samples = await readAll(wav({ channels: 6, mask: 0x3f, frames: 6, sample }));
    expect([...samples].map(Math.sign)).toEqual([1, 0, 0, 1, 1, 1, 1, 1, 1, 0, 0, 1]);
  });

  test('a file written to a pipe, with no sizes, is read to its end', async () => {
    const bytes = wav({ frames: 10, sample: () => 0.5 });
    bytes.writeUInt32LE(0xffffffff, bytes.indexOf('data') + 4);
    expect(await readAll(bytes)).toEqual(new Int16Array(20).fill(16384));
  });

  test.each([8000, 22_050, 44_100, 44_101, 96_000])('%i Hz keeps pitch and level', async (rate) => {
    const sample = (frame: number) => 0.5 * Math.sin((2 * Math.PI * 1000 * frame) / rate);
    const samples = await readAll(wav({ rate, channels: 1, frames: Math.ceil(rate / 10), sample }));
    const ideal = new Int16Array(6000).map((_, at) =>
      Math.round(16384 * Math.sin((2 * Math.PI * ((at >> 1) + 500)) / 48)),
    );
    expect(largestDifference(samples.subarray(1000, 7000), ideal)).toBeLessThan(4);
  });

  test('sound above 24 kHz does not fold down', async () => {
    const sample = (frame: number) => 0.9 * Math.sin((2 * Math.PI * 30_000 * frame) / 96_000);
    const samples = await readAll(wav({ rate: 96_000, frames: 9600, sample }));
    expect(amplitudeAt(samples.subarray(480, -480), 18_000)).toBeLessThan(0.0005);
  });

  test('a click after ten minutes at 44.1 kHz lands on its sample', async () => {
    const header = wav({ rate: 44_100, channels: 1, bits: 8, frames: 0, sample: () => 0 });
    const data = Buffer.alloc(44_100 * 601, 128);
    data[44_100 * 600] = 255;
    header.writeUInt32LE(data.length, header.length - 4);
    const file = await open(Buffer.concat([header, data]));
    const samples = await file.read(48_000 * 600 - 100, 200);
    file.close();
    expect(file.length).toBe(48_000 * 601);
    expect(samples.indexOf(Math.max(...samples))).toBe(200);
  });
});

test('16-bit WAV, 24-bit WAV and FLAC give the same samples', async () => {
  const master = (frame: number) => sweep(frame / 16_000, 0);
  const sample = (frame: number) => Math.round(master(frame) * 32768) / 32768;
  const music = { rate: 16_000, channels: 1, frames: 80_000 };
  const expected = await readAll(wav({ ...music, sample }));
  const others = ['sweep-16.flac', 'sweep-24.flac', 'sweep-16.oga'].map(fixture);
  for (const bytes of [wav({ ...music, bits: 24, sample }), ...others])
    expect(largestDifference(await readAll(bytes), expected)).toBe(0);
});

test.each(LOSSY)('%s has the length of its source and lines up with it', async (name) => {
  const samples = await readAll(fixture(name));
  expect(samples).toHaveLength(2 * 240_000);
  // Across the whole file, so across the joins between blocks too.
  for (let start = 2400; start < 235_000; start += 4800) {
    const ideal = new Int16Array(200).map(
      (_, at) => 32768 * sweep((start + (at >> 1)) / 48_000, at & 1),
    );
    expect(largestDifference(samples.subarray(2 * start, 2 * start + 200), ideal)).toBeLessThan(
      3000,
    );
  }
  const jumps = samples.subarray(4800, -4800);
  expect(largestDifference(jumps.subarray(2), jumps.subarray(0, -2))).toBeLessThan(2000);
});

test.each(COMPRESSED)('a seek in %s gives what a straight read does', async (name) => {
  const whole = await readAll(fixture(name));
  await fc.assert(
    fc.asyncProperty(fc.nat(235_000), fc.nat(5000), async (position, frames) => {
      const file = await open(fixture(name));
      const samples = await file.read(position, frames);
      file.close();
      const expected = whole.subarray(2 * position, 2 * (position + frames));
      expect(largestDifference(samples, expected)).toBe(0);
    }),
    { numRuns: 5 },
  );
});

describe('bad files', () => {
  const files: [string, Buffer][] = [
    ['sweep.wav', wav({ frames: 5000, sample: (frame) => sweep(frame / 48_000, 0) })],
    ...COMPRESSED.map((name): [string, Buffer] => [name, fixture(name)]),
  ];

  test.each(files)('%s, cut anywhere, is called truncated', async (name, bytes) => {
    for (const length of [20, 41, 300, bytes.length >> 1, bytes.length - 200])
      await expect(open(bytes.subarray(0, length), name)).rejects.toThrow(
        new RegExp(`${name}: .*truncated`),
      );
  });

  test.each(files)('half of %s plays with a warning when that is allowed', async (name, bytes) => {
    const cut = bytes.subarray(0, Math.floor(bytes.length * 0.7));
    const file = await open(cut, name, { allowTruncated: true });
    const samples = await file.read(file.length - 1000, 500);
    file.close();
    expect(file.warnings).toEqual([expect.stringContaining('truncated')]);
    expect(Math.max(...samples)).toBeGreaterThan(10_000);
  });

  test.each([
    ['', 'the file is empty'],
    ['just some notes\n', 'it holds text, not WAV'],
    ['<!DOCTYPE html><title>404</title>', 'it holds a web page'],
    ['\0\0\0 ftypM4A \0\0\0\0', 'it holds MP4 or M4A'],
    ['\0\x01\x02\x03'.repeat(50), 'of an unknown kind'],
  ])('%j named as MP3 is told for what it is', async (content, cause) => {
    await expect(open(content, 'song.mp3')).rejects.toThrow(cause);
  });

  test('FLAC named as WAV plays, with a warning', async () => {
    const file = await open(fixture('sweep-16.flac'), 'SONG.WAV');
    file.close();
    expect(file.warnings).toEqual([expect.stringContaining('named as WAV but holds FLAC')]);
  });

  test('a missing file and a folder are told apart', async () => {
    await expect(openAudioFile(join(folder, 'none.wav'))).rejects.toThrow('no such file');
    await expect(openAudioFile(folder)).rejects.toThrow('is a folder');
  });

  test.each(files)('%s with bytes changed plays or is refused by name', async (name, bytes) => {
    // The decoders log the damage that they meet.
    jest.spyOn(console, 'error').mockImplementation(() => undefined);
    const place = fc.oneof(fc.nat(120), fc.nat(bytes.length - 1));
    const changes = fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 6 });
    await fc.assert(
      fc.asyncProperty(changes, async (list) => {
        const damaged = Buffer.from(bytes);
        for (const [at, byte] of list) damaged[at] = byte;
        try {
          const file = await open(damaged, name, { allowTruncated: true });
          const read = file.read(Math.floor(file.length / 2), 100);
          expect(await read.finally(() => file.close())).toHaveLength(200);
        } catch (error) {
          expect(error).toBeInstanceOf(AudioFileError);
        }
      }),
      { numRuns: 12 },
    );
  });
});
