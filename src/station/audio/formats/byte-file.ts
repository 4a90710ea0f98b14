import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { AudioFileError } from '../audio-file-error';

const WINDOW_BYTES = 1 << 18;

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EACCES: 'permission to read it was denied',
  EISDIR: 'it is a folder, not an audio file',
};

/** Random access to a file of any size, through one window of it. */
export class ByteFile {
  readonly size: number;
  private descriptor: number | null;
  private window = Buffer.alloc(0);
  private windowStart = 0;
  private fillsSincePause = 0;

  constructor(readonly path: string) {
    // Without O_NONBLOCK, opening a named pipe would wait for ever.
    this.descriptor = this.attempt(() => openSync(path, constants.O_RDONLY | constants.O_NONBLOCK));
    const stats = fstatSync(this.descriptor);
    this.size = stats.size;
    if (!stats.isFile()) {
      this.close();
      throw this.error(stats.isDirectory() ? CAUSES.EISDIR : 'it is not a regular file');
    }
  }

  /** Fewer bytes than asked for only at the end of the file. They stay valid after later reads. */
  read(offset: number, length: number): Buffer {
    const end = Math.min(offset + length, this.size);
    if (end <= offset) return Buffer.alloc(0);
    if (offset < this.windowStart || end > this.windowStart + this.window.length)
      this.fill(offset, Math.min(Math.max(length, WINDOW_BYTES), this.size - offset));
    return this.window.subarray(offset - this.windowStart, end - this.windowStart);
  }

  text(offset: number, length: number): string {
    return this.read(offset, length).toString('latin1');
  }

  /** The next place of a byte value, or the file's size. */
  indexOf(value: number, offset: number): number {
    for (let at = offset; at < this.size; at = this.windowStart + this.window.length) {
      if (at < this.windowStart || at >= this.windowStart + this.window.length) this.read(at, 1);
      const found = this.window.indexOf(value, at - this.windowStart);
      if (found >= 0) return this.windowStart + found;
    }
    return this.size;
  }

  /** Scans of a whole file call this as they go, so that a running show gets its turn. */
  async pauseNowAndThen(): Promise<void> {
    if (this.fillsSincePause < 4) return;
    this.fillsSincePause = 0;
    await setImmediate();
  }

  error(cause: string): AudioFileError {
    return new AudioFileError(this.path, cause);
  }

  /** Whatever a decoder threw, as an error that names this file. */
  blame(error: unknown): AudioFileError {
    if (error instanceof AudioFileError) return error;
    return this.error(`the file is damaged (${(error as Error).message ?? String(error)})`);
  }

  close(): void {
    if (this.descriptor !== null) closeSync(this.descriptor);
    this.descriptor = null;
  }

  private fill(offset: number, length: number): void {
    const { descriptor } = this;
    if (descriptor === null) throw this.error('it has been closed');
    const bytes = Buffer.allocUnsafe(length);
    for (let filled = 0; filled < length;) {
      const count = this.attempt(() =>
        readSync(descriptor, bytes, filled, length - filled, offset + filled),
      );
      if (count === 0) throw this.error('it became shorter while it was being read');
      filled += count;
    }
    this.window = bytes;
    this.windowStart = offset;
    this.fillsSincePause++;
  }

  private attempt<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      const { code = '', message } = error as NodeJS.ErrnoException;
      throw this.error(CAUSES[code] ?? `it cannot be read (${message})`);
    }
  }
}
