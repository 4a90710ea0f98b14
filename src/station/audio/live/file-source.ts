import { basename } from 'node:path';
import { causeOf, type LinkStatus } from '../../inputs/status';
import { type AudioFile, openAudioFile } from '../open-audio-file';
import { SAMPLE_RATE } from '../pcm';
import type { TransportCommand, TransportStatus } from '../settings';

const BLOCK_FRAMES = SAMPLE_RATE / 5;
const BLOCKS_AHEAD = 8;
const RETRY_MILLISECONDS = 2000;

/** Plays a file for a caller that cannot wait: it reads ahead, and holds its place if it must. */
export class FileSource {
  status: LinkStatus;
  loop = true;
  private file: AudioFile | null = null;
  private position = 0;
  private playing = true;
  private readonly blocks = new Map<number, Int16Array>();
  private reading = false;
  private closed = false;
  private retry: NodeJS.Timeout | undefined;

  constructor(readonly path: string) {
    this.status = { state: 'starting', message: `Opening ${basename(path)}` };
    if (path) void this.open();
    else this.status = { state: 'waiting', message: 'Choose an audio file' };
  }

  get transport(): TransportStatus | null {
    if (!this.file) return null;
    const duration = this.file.length / SAMPLE_RATE;
    return { playing: this.playing, seconds: this.position / SAMPLE_RATE, duration };
  }

  command(command: TransportCommand): void {
    const length = this.file?.length ?? Infinity;
    if (command.type !== 'seek') {
      this.playing = command.type === 'play';
      if (this.playing && this.position >= length) this.position = 0;
    } else if (Number.isFinite(command.seconds))
      this.position = Math.max(0, Math.min(length, Math.round(command.seconds * SAMPLE_RATE)));
    void this.readAhead();
  }

  pull(frames: number): Int16Array {
    const samples = new Int16Array(frames * 2);
    for (let done = 0; this.file && this.playing && done < frames;) {
      if (this.position >= this.file.length) {
        if (this.loop) this.position = 0;
        else this.playing = false;
        continue;
      }
      const block = this.blocks.get(Math.floor(this.position / BLOCK_FRAMES));
      if (!block) break;
      const offset = this.position % BLOCK_FRAMES;
      const count = Math.min(
        frames - done,
        BLOCK_FRAMES - offset,
        this.file.length - this.position,
      );
      samples.set(block.subarray(offset * 2, (offset + count) * 2), done * 2);
      this.position += count;
      done += count;
    }
    void this.readAhead();
    return samples;
  }

  close(): void {
    this.closed = true;
    clearTimeout(this.retry);
    this.file?.close();
    this.file = null;
  }

  private async open(): Promise<void> {
    try {
      const file = await openAudioFile(this.path, { allowTruncated: true });
      if (this.closed) return file.close();
      this.file = file;
      this.position = Math.min(this.position, file.length);
      await this.readAhead();
      const description = `${basename(this.path)}: ${file.format}, ${file.sourceRate / 1000} kHz`;
      if (this.file) this.status = { state: 'ready', message: file.warnings[0] ?? description };
    } catch (error) {
      this.fail(error);
    }
  }

  /** The disk may only have been unplugged, so keep the place and try again. */
  private fail(error: unknown): void {
    if (this.closed) return;
    this.file?.close();
    this.file = null;
    this.blocks.clear();
    this.status = { state: 'waiting', message: causeOf(error) };
    this.retry = setTimeout(() => void this.open(), RETRY_MILLISECONDS).unref();
  }

  /** The blocks that will be played next, round the end of the file. */
  private upcoming({ length }: AudioFile): number[] {
    const first = Math.floor(this.position / BLOCK_FRAMES);
    const count = Math.ceil(length / BLOCK_FRAMES);
    return Array.from({ length: BLOCKS_AHEAD }, (_, ahead) => (first + ahead) % count);
  }

  private async readAhead(): Promise<void> {
    if (this.reading) return;
    this.reading = true;
    try {
      while (this.file) {
        const upcoming = this.upcoming(this.file);
        for (const block of this.blocks.keys())
          if (!upcoming.includes(block)) this.blocks.delete(block);
        const block = upcoming.find((block) => !this.blocks.has(block));
        if (block === undefined) break;
        this.blocks.set(block, await this.readBlock(this.file, block));
      }
    } catch (error) {
      this.fail(error);
    }
    this.reading = false;
  }

  private async readBlock(file: AudioFile, block: number): Promise<Int16Array> {
    try {
      return await file.read(block * BLOCK_FRAMES, BLOCK_FRAMES);
    } catch (error) {
      // The music goes on past a damaged passage; a disk that has gone is waited for.
      if (!/\bdamaged\b/.test(causeOf(error).slice(this.path.length))) throw error;
      file.warnings[0] = causeOf(error);
      this.status = { state: 'ready', message: causeOf(error) };
      return new Int16Array(BLOCK_FRAMES * 2);
    }
  }
}
