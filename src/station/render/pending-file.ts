import {
  closeSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileErrorCause } from '../error-message';

export function writeError(path: string, error: unknown): Error {
  return new Error(`${path}: cannot write: ${fileErrorCause(error)}`, { cause: error });
}

export function writing<T>(path: string, act: () => T): T {
  try {
    return act();
  } catch (error) {
    throw writeError(path, error);
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

/** Clears away what a killed run at this path had no chance to. */
export function removeLeftovers(path: string): void {
  const [folder, name] = [dirname(path), basename(path)];
  try {
    for (const other of readdirSync(folder)) {
      const pid = other.startsWith(name) && /^\.(\d+)\.partial$/.exec(other.slice(name.length));
      if (pid && !isRunning(Number(pid[1]))) rmSync(join(folder, other));
    }
  } catch {
    // They only take up room.
  }
}

/** A file that takes its name only when it is whole, so a failure spoils nothing. */
export class PendingFile {
  readonly writtenAt: string;
  private descriptor: number | undefined;

  constructor(readonly path: string) {
    const existing = writing(path, () => statSync(path, { throwIfNoEntry: false }));
    // A pipe or a device such as /dev/stdout must not be replaced.
    this.writtenAt = existing && !existing.isFile() ? path : `${path}.${process.pid}.partial`;
    writing(path, () => mkdirSync(dirname(path), { recursive: true }));
    this.descriptor = writing(path, () => openSync(this.writtenAt, 'w'));
  }

  append(data: string | Uint8Array): void {
    writing(this.path, () => writeFileSync(this.descriptor ?? -1, data));
  }

  /** Waits for the disk: some report that they are full only now. */
  flush(): void {
    if (this.writtenAt !== this.path) writing(this.path, () => fsyncSync(this.descriptor ?? -1));
  }

  finish(): void {
    this.close();
    if (this.writtenAt !== this.path)
      writing(this.path, () => renameSync(this.writtenAt, this.path));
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
