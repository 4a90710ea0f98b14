import { type FileHandle, open, stat } from 'node:fs/promises';
import { crc32 } from '../../emulator/crc32';
import { errorMessage, fileErrorCause } from '../error-message';
import type { Entry } from './entries';
import {
  decodeEntry,
  ENTRY_HEADER_BYTES,
  FILE_HEADER_BYTES,
  MAX_ENTRY_BYTES,
  SIGNATURE,
  VERSION,
} from './format';

type StartEntry = Extract<Entry, { kind: 'start' }>;

const CUT_SHORT = 'the recording was cut short, as by a crash';

export class RecordingError extends Error {}

/** Reads a recording an entry at a time, as far as it is whole. */
export class RecordingReader {
  /** Why the entries stopped before the recording's proper end, if they did. */
  problem: string | null = null;
  position = FILE_HEADER_BYTES;

  private constructor(
    private readonly file: FileHandle,
    readonly size: number,
  ) {}

  /** Rejects with a `RecordingError` that names the file and the cause. */
  static async open(path: string): Promise<{ reader: RecordingReader; start: StartEntry }> {
    let reader: RecordingReader | undefined;
    try {
      const info = await stat(path);
      if (!info.isFile()) throw new Error('not a file');
      reader = new RecordingReader(await open(path), info.size);
      return { reader, start: await reader.readStart() };
    } catch (error) {
      await reader?.close();
      throw new RecordingError(`${path}: ${fileErrorCause(error)}`, { cause: error });
    }
  }

  /** Null at the end, or where the file stops making sense. */
  async next(): Promise<Entry | null> {
    const start = this.position + ENTRY_HEADER_BYTES;
    if (start > this.size) return this.stop(CUT_SHORT);
    const header = await this.read(this.position, ENTRY_HEADER_BYTES);
    const length = header.readUInt32LE();
    if (length > MAX_ENTRY_BYTES) return this.stopAtDamage('an entry is too long');
    // After a power cut, a file may end in zeros.
    if (length === 0 || start + length > this.size) return this.stop(CUT_SHORT);
    const body = await this.read(start, length);
    if (crc32(body) !== header.readUInt32LE(4)) return this.stopAtDamage('a checksum is wrong');
    try {
      const entry = decodeEntry(body);
      this.position = start + length;
      return entry.kind === 'end' ? null : entry;
    } catch (error) {
      return this.stopAtDamage(errorMessage(error));
    }
  }

  stopAtDamage(cause: string): null {
    return this.stop(`the recording is damaged at byte ${this.position} (${cause})`);
  }

  close(): Promise<void> {
    return this.file.close();
  }

  private stop(problem: string): null {
    this.problem = problem;
    return null;
  }

  private async readStart(): Promise<StartEntry> {
    if (this.size === 0) throw new Error('the file is empty');
    const header = await this.read(0, FILE_HEADER_BYTES);
    if (!header.toString('latin1').startsWith(SIGNATURE))
      throw new Error('not a Mistdeck recording');
    const version = header.readUInt32LE(SIGNATURE.length);
    if (version > VERSION)
      throw new Error(
        `written by a newer Mistdeck (version ${version}; this one reads up to ${VERSION})`,
      );
    const entry = await this.next();
    if (entry?.kind === 'start') return entry;
    throw new Error(this.problem ?? 'the recording is damaged: its first entry is missing');
  }

  private async read(position: number, length: number): Promise<Buffer> {
    return (await this.file.read(Buffer.alloc(length), 0, length, position)).buffer;
  }
}
