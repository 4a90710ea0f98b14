import {
  closeSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { encodePng, type Frame } from '../player';

/** Where rendered frames go. Either `finish` or `abandon` is called, once. */
export interface FrameSink {
  write(frame: Frame): void | Promise<void>;
  finish(): void | Promise<void>;
  abandon(): void;
}

const FRAME_DIGITS = 6;

function explained<T>(path: string, act: () => T): T {
  try {
    return act();
  } catch (error) {
    const cause = (error as Error).message.replace(/^[A-Z]+: |, \w+( '.*)?$/g, '');
    throw new Error(`${path}: cannot write: ${cause}`, { cause: error });
  }
}

/** A file that takes its name only when it is whole, so a failure spoils nothing. */
class PendingFile {
  private readonly writtenAt: string;
  private descriptor: number | undefined;

  constructor(private readonly path: string) {
    const existing = explained(path, () => statSync(path, { throwIfNoEntry: false }));
    // A pipe or a device such as /dev/stdout must not be replaced.
    this.writtenAt = existing && !existing.isFile() ? path : `${path}.${process.pid}.partial`;
    explained(path, () => mkdirSync(dirname(path), { recursive: true }));
    this.descriptor = explained(path, () => openSync(this.writtenAt, 'w'));
  }

  append(data: string | Uint8Array): void {
    explained(this.path, () => writeFileSync(this.descriptor ?? -1, data));
  }

  finish(): void {
    this.close();
    if (this.writtenAt !== this.path)
      explained(this.path, () => renameSync(this.writtenAt, this.path));
  }

  abandon(): void {
    this.close();
    if (this.writtenAt !== this.path) rmSync(this.writtenAt, { force: true });
  }

  private close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}

function lastFrameSink(path: string): FrameSink {
  const file = new PendingFile(path);
  let last: Frame | undefined;
  return {
    write: (frame) => void (last = frame),
    finish: () => {
      if (last) file.append(encodePng(last));
      file.finish();
    },
    abandon: () => file.abandon(),
  };
}

function folderSink(folder: string): FrameSink {
  explained(folder, () => mkdirSync(folder, { recursive: true }));
  let file: PendingFile | undefined;
  return {
    write: (frame) => {
      file = new PendingFile(
        join(folder, `${String(frame.index).padStart(FRAME_DIGITS, '0')}.png`),
      );
      file.append(encodePng(frame));
      file.finish();
    },
    finish: () => {},
    abandon: () => file?.abandon(),
  };
}

/** A .png file gets the last frame, and a folder every frame. */
export function pictureSink(out: string): FrameSink {
  const extension = extname(out).toLowerCase();
  const isFolder = /[\\/]$/.test(out) || statSync(out, { throwIfNoEntry: false })?.isDirectory();
  if (extension === '.png' && !isFolder) return lastFrameSink(out);
  if (!isFolder && /^\.(jpe?g|gif|bmp|webp|mp4|webm|mov|mkv|avi)$/.test(extension))
    throw new Error(`${out}: cannot write ${extension} files; name a .png file or a folder`);
  return folderSink(out);
}

/** A line of JSON a frame. JSON has no infinity or NaN, so those become null. */
export function traceSink(path: string): FrameSink {
  const file = new PendingFile(path);
  return {
    write: ({ index, report: { time, variables } }) =>
      file.append(`${JSON.stringify({ frame: index, time, variables })}\n`),
    finish: () => file.finish(),
    abandon: () => file.abandon(),
  };
}
