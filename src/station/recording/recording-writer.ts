import { type FileHandle, mkdir, open } from 'node:fs/promises';
import { dirname } from 'node:path';
import { writeError } from '../render/pending-file';
import type { Entry } from './entries';
import { encodeEntry, fileHeader } from './format';

/** A disk that is this far behind will not catch up, and the show needs the memory. */
const MAX_WAITING_BYTES = 256 << 20;
const SYNC_INTERVAL_MS = 2000;

/** Appends entries as they come, without ever making the show wait for the disk. */
export class RecordingWriter {
  bytes = 0;
  private waitingBytes = 0;
  private queue: Promise<void> = Promise.resolve();
  private hasFailed = false;
  private readonly syncTimer: NodeJS.Timeout;

  private constructor(
    readonly path: string,
    private readonly file: FileHandle,
    private readonly onFailure: (error: Error) => void,
  ) {
    // Against a power cut. Where the file system cannot, the recording is no worse for trying.
    this.syncTimer = setInterval(() => file.datasync().catch(() => {}), SYNC_INTERVAL_MS).unref();
    this.write(fileHeader());
  }

  /** Never replaces a file. After a failure, what was written stays, and nothing more is. */
  static async create(path: string, onFailure: (error: Error) => void): Promise<RecordingWriter> {
    try {
      await mkdir(dirname(path), { recursive: true });
      return new RecordingWriter(path, await open(path, 'ax'), onFailure);
    } catch (error) {
      throw writeError(path, error);
    }
  }

  append(entry: Entry): void {
    if (this.waitingBytes > MAX_WAITING_BYTES) this.fail('the disk cannot keep up');
    if (!this.hasFailed) this.write(encodeEntry(entry));
  }

  async close(): Promise<void> {
    clearInterval(this.syncTimer);
    await this.queue;
    await this.file.close().catch((error) => this.fail(error));
  }

  private write(bytes: Buffer): void {
    this.bytes += bytes.length;
    this.waitingBytes += bytes.length;
    this.queue = this.queue.then(async () => {
      if (!this.hasFailed) await this.file.appendFile(bytes).catch((error) => this.fail(error));
      this.waitingBytes -= bytes.length;
    });
  }

  private fail(cause: unknown): void {
    if (this.hasFailed) return;
    this.hasFailed = true;
    this.onFailure(writeError(this.path, cause));
  }
}
