import { existsSync, mkdirSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';
import { encodePng, type Picture } from '../player';
import { PendingFile, removeLeftovers, writing } from './pending-file';
import type { Sink, VideoFormat } from './reel';
import type { Warn } from './render-job';
import { videoSink } from './video-sink';

const FRAME_DIGITS = 6;
const OTHER_MEDIA = /^\.(jpe?g|gif|bmp|webp|mov|mkv|avi|m4v|ogv)$/;

function lastFrameSink(path: string): Sink {
  const file = new PendingFile(path);
  let last: Picture | undefined;
  return {
    write: ({ frames }) => {
      for (const { width, height, pixels } of frames.slice(-1)) {
        const kept = last?.pixels.length === pixels.length ? last.pixels : pixels.slice();
        kept.set(pixels);
        last = { width, height, pixels: kept };
      }
    },
    finish: () => {
      if (last) file.append(encodePng(last));
      file.flush();
      file.finish();
    },
    abandon: () => file.abandon(),
  };
}

function folderSink(folder: string, warn: Warn): Sink {
  writing(folder, () => mkdirSync(folder, { recursive: true }));
  let file: PendingFile | undefined;
  let count = 0;
  const nextPath = (): string => join(folder, `${String(count++).padStart(FRAME_DIGITS, '0')}.png`);
  return {
    write: ({ frames }) => {
      for (const frame of frames) {
        file = new PendingFile(nextPath());
        file.append(encodePng(frame));
        file.finish();
      }
    },
    finish: () => {
      const stale = nextPath();
      if (existsSync(stale))
        warn(`${stale}: this frame and those after it are from an earlier run`);
    },
    abandon: () => file?.abandon(),
  };
}

/** Video, the last frame as a .png file, or every frame in a folder, going by the name. */
export async function openSink(out: string, format: VideoFormat, warn: Warn): Promise<Sink> {
  const existing = writing(out, () => statSync(out, { throwIfNoEntry: false }));
  if (/[\\/]$/.test(out) || existing?.isDirectory()) return folderSink(out, warn);
  removeLeftovers(out);
  const extension = extname(out).toLowerCase();
  if (extension === '.png') return lastFrameSink(out);
  if (extension === '.mp4') return videoSink(out, 'mp4', format);
  if (extension === '.webm') return videoSink(out, 'webm', format);
  if (!OTHER_MEDIA.test(extension)) return folderSink(out, warn);
  throw new Error(`${out}: cannot write ${extension} files; name .mp4, .webm, .png or a folder`);
}

/** A line of JSON a frame. JSON has no infinity or NaN, so those become null. */
export function traceSink(path: string): Sink {
  const file = new PendingFile(path);
  return {
    write: ({ frames }) => {
      for (const { index, report } of frames) {
        const { time, variables } = report;
        file.append(`${JSON.stringify({ frame: index, time, variables })}\n`);
      }
    },
    finish: () => file.finish(),
    abandon: () => file.abandon(),
  };
}
