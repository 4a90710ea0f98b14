import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findFfmpeg } from '../../../src/station/render/ffmpeg';
import type { RenderJob } from '../../../src/station/render/render-job';
import { renderToFiles } from '../../../src/station/render/render-to-files';
import { TimeLeft } from '../../../src/station/render/time-left';
import { clicksAndFlashes, clickTrack, FLASH_PATCH } from '../../support/click-track';
import { midiFile } from '../../support/midi-file';
import { mistdeck } from '../../support/mistdeck';
import { scratchFolder } from '../../support/scratch-folder';
import { sweep, wav } from '../audio/signals';

const folder = scratchFolder();
const at = (name: string) => join(folder, name);
const settings = { width: 64, height: 48, textureSize: 256, meshSize: 16 } as const;
const fixture = (name: string) => join(__dirname, '..', 'audio', 'fixtures', name);
const partials = () => readdirSync(folder).filter((name) => name.endsWith('.partial'));

function write(name: string, content: string | Uint8Array) {
  writeFileSync(at(name), content);
  return at(name);
}

function writeShow(name: string, show: object) {
  return write(
    name,
    JSON.stringify({ format: 'mistdeck-show', version: 1, output: settings, ...show }),
  );
}

async function variablesOf(job: Omit<RenderJob, 'out'>, warn?: (message: string) => void) {
  await renderToFiles({ settings, out: at('last.png'), trace: at('trace'), ...job }, { warn });
  const lines = readFileSync(at('trace'), 'utf8').trimEnd().split('\n');
  return lines.map((line) => JSON.parse(line).variables);
}

beforeAll(() => {
  write('flash.fnp', FLASH_PATCH);
  write('wave.fnp', 'wave_mode=6 wave_scale=5 decay=0.9\nper_frame: zoom=1+mid/20;');
  for (const id of [1, 2, 3]) write(`${id}.fnp`, `per_frame: id=${id};`);
});

test('16-bit WAV, 24-bit WAV and FLAC of the same music give the same frames', async () => {
  const sample = (frame: number) => Math.round(sweep(frame / 16_000, 0) * 32768) / 32768;
  const music = { rate: 16_000, channels: 1, frames: 80_000, sample };
  async function framesOf(audio: string) {
    await renderToFiles({ source: at('wave.fnp'), audio, out: at('frames'), frames: 10, settings });
    return readdirSync(at('frames')).map((name) => readFileSync(at(`frames/${name}`), 'base64'));
  }
  const expected = await framesOf(write('16.wav', wav(music)));
  expect(new Set(expected).size).toBe(10);
  expect(await framesOf(write('24.wav', wav({ ...music, bits: 24 })))).toEqual(expected);
  expect(await framesOf(fixture('sweep-16.flac'))).toEqual(expected);
});

test.each([
  ['cut.flac', readFileSync(fixture('sweep-16.flac')).subarray(0, 9000), /cut\.flac: .*truncated/],
  ['page.mp3', '<!DOCTYPE html><title>404</title>', /page\.mp3: .*a web page/],
])('%s is refused with its cause', (name, content, message) => {
  const more = ['--audio', write(name, content), '--out', at('never.mp4')];
  expect(mistdeck(['render', at('wave.fnp'), ...more])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  });
});

test('a show follows its set list and its cues, and passes over a broken patch', async () => {
  const source = writeShow('set.mistshow', {
    setList: ['1.fnp', 'gone.fnp', '2.fnp'].map((patch) => ({ patch })),
    advance: { seconds: 0.1 },
    blendSeconds: 0,
    cues: [
      { kind: 'patch', seconds: 5 / 30, patch: '3.fnp' },
      { kind: 'variable', seconds: 2 / 30, name: 'rot', value: 0.5 },
    ],
  });
  const warnings: string[] = [];
  const frames = await variablesOf({ source, frames: 8 }, (message) => warnings.push(message));
  expect(frames.map(({ id }) => id)).toEqual([1, 1, 1, 2, 2, 3, 3, 3]);
  expect(frames.map(({ rot }) => rot)).toEqual([0, 0, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5]);
  expect(warnings).toEqual([expect.stringMatching(/Cannot play gone\..*gone\.fnp/)]);
});

describe('a MIDI file', () => {
  // At 96 ticks a beat and 120 beats a minute, 20 ticks fall in frame 3.
  const midi = () => write('knob.mid', midiFile([[20, 0xb0, 7, 127]]));

  test("moves a patch's own controls in the frame of its message", async () => {
    const source = write(
      'knob.fnp',
      'midi "desk" { k = pot(1, 7); }\nlevel = range(k);\nper_frame: seen=level;',
    );
    const frames = await variablesOf({ source, midi: midi(), frames: 5 });
    expect(frames.map(({ seen }) => seen)).toEqual([0, 0, 0, 1, 1]);
  });

  test("works a show's bindings", async () => {
    const source = writeShow('bound.mistshow', {
      setList: [{ patch: '1.fnp' }],
      blendSeconds: 0,
      bindings: [
        {
          control: { kind: 'controller', controller: 7 },
          target: { kind: 'patch', patch: '2.fnp' },
        },
      ],
    });
    const frames = await variablesOf({ source, midi: midi(), frames: 5 });
    expect(frames.map(({ id }) => id)).toEqual([1, 1, 1, 2, 2]);
  });
});

describe('video', () => {
  const job = (out: string) => ({
    source: at('flash.fnp'),
    audio: write('clicks.wav', clickTrack(2, [0.41, 1.61])),
    out: at(out),
    settings,
  });

  test.each(['-a: $(b) %d.mp4', "it's.WebM"])('%s has each flash on its click', async (name) => {
    await renderToFiles(job(name));
    const { clicks, flashes, frames } = clicksAndFlashes(await findFfmpeg([]), at(name), 30);
    expect(frames).toBe(60);
    // Opus starts 7 ms early, and WebM moves both streams by that much.
    expect(clicks).toEqual([expect.closeTo(0.413, 2), expect.closeTo(1.613, 2)]);
    expect(flashes).toEqual([12 / 30, 48 / 30]);
  });

  test('an interrupted run leaves the old file and nothing else', async () => {
    write('old.mp4', 'old');
    const controller = new AbortController();
    const run = renderToFiles(job('old.mp4'), {
      signal: controller.signal,
      onProgress: ({ done }) => done > 0.3 && controller.abort(new Error('stopped')),
    });
    await expect(run).rejects.toThrow('stopped');
    expect(readFileSync(at('old.mp4'), 'utf8')).toBe('old');
    expect(partials()).toEqual([]);
  });

  function renderWithPath(path: string, out: string) {
    const args = ['render', at('flash.fnp'), '--size', '64x48', '--frames', '20', '--out', at(out)];
    return mistdeck(args, { env: { ...process.env, PATH: path } });
  }

  test('a full disk is named, and the old file stays', () => {
    const fullDisk = `#!${process.execPath}
      if (process.argv.includes('-encoders')) console.log(' libx264 aac ');
      else { console.error('Error writing trailer: No space left on device'); process.exit(1); }`;
    const bin = scratchFolder();
    writeFileSync(join(bin, 'ffmpeg'), fullDisk);
    chmodSync(join(bin, 'ffmpeg'), 0o755);
    write('old.mp4', 'old');
    expect(renderWithPath(bin, 'old.mp4')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('old.mp4: cannot write: no space left on device'),
    });
    expect(readFileSync(at('old.mp4'), 'utf8')).toBe('old');
    expect(partials()).toEqual([]);
  });

  test.each(['mp4', 'webm'])(
    "with no ffmpeg on the PATH, the package's own writes %s",
    async (kind) => {
      expect(renderWithPath('', `own.${kind}`).status).toBe(0);
      expect(clicksAndFlashes(await findFfmpeg([]), at(`own.${kind}`), 30).frames).toBe(20);
    },
  );
});

test('the time left goes by the pace after the warm-up', () => {
  const timeLeft = new TimeLeft();
  expect([timeLeft.at(0, 0), timeLeft.at(0.01, 1000)]).toEqual([null, null]);
  expect(timeLeft.at(0.21, 3000)).toBeCloseTo(7.9);
});
