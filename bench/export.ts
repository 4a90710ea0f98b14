// Video export: its speed beside the music's own length, its memory, and whether its sound drifts.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { synthesizeBeat } from '../src/station/audio/built-in-beat';
import { SAMPLE_RATE } from '../src/station/audio/pcm';
import { findPatchFiles } from '../src/station/patch-file';
import { findFfmpeg } from '../src/station/render/ffmpeg';
import { BUILT_IN_FOLDER } from '../src/station/show/patch-ref';
import { newShow } from '../src/station/show/show';
import { saveShow } from '../src/station/show/show-file';
import { clicksAndFlashes, clickTrack, FLASH_PATCH } from '../test/support/click-track';
import { measuredRender, type RenderCost } from './export/measured-render';

const FPS = 30;
const TRACK_SECONDS = 180;
const DRIFT_SECONDS = 600;

async function inScratchFolder(
  work: (at: (name: string) => string) => Promise<void>,
): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'mistdeck-bench-'));
  try {
    await work((name) => join(folder, name));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function describe(
  name: string,
  seconds: number,
  { wallSeconds, mistdeck, ffmpeg }: RenderCost,
): object {
  const cpuSeconds = mistdeck.cpuSeconds + ffmpeg.cpuSeconds;
  return {
    export: name,
    'wall s': Math.round(wallSeconds),
    'CPU s (ours + ffmpeg)': `${mistdeck.cpuSeconds.toFixed(0)} + ${ffmpeg.cpuSeconds.toFixed(0)}`,
    'wall / length': Number((wallSeconds / seconds).toFixed(2)),
    'CPU / length': Number((cpuSeconds / seconds).toFixed(2)),
    'peak MiB (ours + ffmpeg)': `${mistdeck.peakMegabytes.toFixed(0)} + ${ffmpeg.peakMegabytes.toFixed(0)}`,
  };
}

/** A tour of the built-in patches at 640x480, to a 44.1 kHz MP3 played so many times over. */
function benchExports(exports: { container: string; times: number }[]): Promise<void> {
  return inScratchFolder(async (at) => {
    const ffmpeg = await findFfmpeg(['libmp3lame']);
    const convert = (from: string, input: string, to: string, output: string): unknown =>
      execFileSync(ffmpeg, [
        ...`-v error -y ${from} -i`.split(' '),
        input,
        ...to.split(' '),
        output,
      ]);
    writeFileSync(at('beat.raw'), synthesizeBeat(0, TRACK_SECONDS * SAMPLE_RATE));
    convert(
      `-f s16le -ar ${SAMPLE_RATE} -ac 2`,
      at('beat.raw'),
      '-ar 44100 -b:a 192k',
      at('once.mp3'),
    );
    const tour = newShow(await findPatchFiles(BUILT_IN_FOLDER));
    const advance = { ...tour.advance, seconds: TRACK_SECONDS / tour.setList.length };
    await saveShow(at('tour.mistshow'), { ...tour, advance, music: at('music.mp3') });
    const rows = [];
    for (const { container, times } of exports) {
      convert(`-stream_loop ${times - 1}`, at('once.mp3'), '-c copy', at('music.mp3'));
      const cost = await measuredRender([at('tour.mistshow'), '--out', at(`out.${container}`)]);
      const seconds = times * TRACK_SECONDS;
      rows.push(describe(`${seconds / 60} minutes, ${container}`, seconds, cost));
    }
    console.table(rows);
  });
}

export function benchExportSpeed(): Promise<void> {
  return benchExports(['mp4', 'webm'].map((container) => ({ container, times: 1 })));
}

export function benchExportMemory(): Promise<void> {
  return benchExports([1, 10].map((times) => ({ container: 'mp4', times })));
}

/** Each click is in the middle of a frame, so its flash should lead it by half a frame throughout. */
export function benchExportDrift(): Promise<void> {
  return inScratchFolder(async (at) => {
    const times = Array.from({ length: 21 }, (_, index) => 1 + 30 * index + 0.5 / FPS);
    writeFileSync(at('clicks.wav'), clickTrack(DRIFT_SECONDS + 2, times));
    writeFileSync(at('flash.fnp'), FLASH_PATCH);
    const small = ['--size', '64x48', '--texture', '256', '--mesh', '16'];
    const rows = [];
    for (const out of ['out.mp4', 'out.webm']) {
      await measuredRender([
        at('flash.fnp'),
        '--audio',
        at('clicks.wav'),
        '--out',
        at(out),
        ...small,
      ]);
      const { clicks, flashes } = clicksAndFlashes(await findFfmpeg([]), at(out), FPS);
      if (clicks.length !== times.length || flashes.length !== times.length)
        throw new Error(
          `${out}: ${clicks.length} clicks and ${flashes.length} flashes, of ${times.length}`,
        );
      const leads = clicks.map((click, index) => (click - flashes[index]) * FPS);
      rows.push({
        file: out,
        'first lead (frames)': leads[0].toFixed(3),
        'last lead': leads[leads.length - 1].toFixed(3),
        'drift (frames)': (Math.max(...leads) - Math.min(...leads)).toFixed(3),
      });
    }
    console.table(rows);
  });
}
