import { type ChildProcess, spawn } from 'node:child_process';
import { resolve } from 'node:path';
import type { Writable } from 'node:stream';
import { bytesOf } from '../../emulator/debug/plain-state';
import { SAMPLE_RATE } from '../audio/pcm';
import type { Picture } from '../player';
import { findFfmpeg } from './ffmpeg';
import { PendingFile, writeError } from './pending-file';
import type { Moment, Sink, VideoFormat } from './reel';

const CONTAINERS = {
  mp4: {
    encoders: ['libx264', 'aac'],
    options: '-preset veryfast -crf 19 -b:a 256k -movflags +faststart',
  },
  webm: {
    encoders: ['libvpx-vp9', 'libopus'],
    options: '-deadline realtime -cpu-used 8 -row-mt 1 -crf 28 -b:v 0 -b:a 192k',
  },
};

export type Container = keyof typeof CONTAINERS;

const KEPT_MESSAGES = 4000;
const KEYFRAME_SECONDS = 2;

function argumentsFor(container: Container, format: VideoFormat, path: string): string[] {
  const { width, height, fps } = format;
  const { encoders, options } = CONTAINERS[container];
  const input = '-probesize 32 -analyzeduration 0';
  const words = [
    '-nostdin -hide_banner -loglevel error -xerror -y',
    `${input} -f rawvideo -pix_fmt rgb565le -s ${width}x${height} -framerate ${fps} -i pipe:0`,
    `${input} -f s16le -ar ${SAMPLE_RATE} -ac 2 -i pipe:3`,
    // 4:2:0 needs even sides, and players guess the colours unless they are named.
    '-vf pad=ceil(iw/2)*2:ceil(ih/2)*2,scale=out_color_matrix=bt709 -pix_fmt yuv420p',
    '-colorspace bt709 -color_primaries bt709 -color_trc bt709',
    `-c:v ${encoders[0]} -c:a ${encoders[1]} ${options} -g ${KEYFRAME_SECONDS * fps}`,
    `-f ${container}`,
  ];
  // With this prefix, no name can pass for an option or another protocol.
  return [...words.join(' ').split(' '), `file:${resolve(path)}`];
}

/** A recording's picture changes size where the live show lowered its quality. */
function stretch(picture: Picture, { width, height }: VideoFormat, pixels: Uint16Array): void {
  if (picture.width === width && picture.height === height) return pixels.set(picture.pixels);
  for (let y = 0, at = 0; y < height; y++) {
    const row = Math.floor(((y + 0.5) * picture.height) / height) * picture.width;
    for (let x = 0; x < width; x++)
      pixels[at++] = picture.pixels[row + Math.floor(((x + 0.5) * picture.width) / width)];
  }
}

/** The sound is the clock: there is always one picture for each frame's worth of samples. */
class VideoSink implements Sink {
  private readonly ffmpeg: ChildProcess;
  private readonly video: Writable;
  private readonly audio: Writable;
  /** Resolves, once ffmpeg has gone, to why it failed if it did. */
  private readonly ended: Promise<string | null>;
  private hasEnded = false;
  private wake = (): void => {};
  private readonly pixels: Uint16Array;
  /** Copies of pictures that ffmpeg has read. */
  private readonly spare: Uint16Array[] = [];
  private samples = 0;
  private pictures = 0;

  constructor(
    program: string,
    container: Container,
    private readonly format: VideoFormat,
    private readonly file: PendingFile,
  ) {
    this.pixels = new Uint16Array(format.width * format.height);
    this.ffmpeg = spawn(program, argumentsFor(container, format, file.writtenAt), {
      stdio: ['pipe', 'ignore', 'pipe', 'pipe'],
      windowsHide: true,
    });
    const [video, , , audio] = this.ffmpeg.stdio as Writable[];
    [this.video, this.audio] = [video, audio];
    // A broken pipe means that ffmpeg has ended, and it says why.
    for (const pipe of [video, audio]) pipe.on('error', () => {}).on('drain', () => this.wake());
    this.ended = this.outcome().finally(() => {
      this.hasEnded = true;
      this.wake();
    });
  }

  async write({ sound, frames }: Moment): Promise<void> {
    const frame = frames.at(-1);
    if (frame) stretch(frame, this.format, this.pixels);
    this.audio.write(bytesOf(sound));
    this.samples += sound.length / 2;
    const due = Math.round((this.samples * this.format.fps) / SAMPLE_RATE);
    for (; this.pictures < due; this.pictures++) this.writePicture();
    // ffmpeg may be waiting for either pipe, so it is only safe to wait while both are full.
    while (this.video.writableNeedDrain && this.audio.writableNeedDrain && !this.hasEnded)
      await new Promise<void>((resume) => (this.wake = resume));
    if (this.hasEnded) throw writeError(this.file.path, (await this.ended) ?? 'ffmpeg ended early');
  }

  async finish(): Promise<void> {
    this.video.end();
    this.audio.end();
    const failure = await this.ended;
    if (failure) throw writeError(this.file.path, failure);
    this.file.flush();
    this.file.finish();
  }

  async abandon(): Promise<void> {
    this.ffmpeg.kill('SIGKILL');
    await this.ended;
    this.file.abandon();
  }

  private writePicture(): void {
    const copy = this.spare.pop() ?? new Uint16Array(this.pixels.length);
    copy.set(this.pixels);
    this.video.write(bytesOf(copy), () => this.spare.push(copy));
  }

  private outcome(): Promise<string | null> {
    let messages = '';
    this.ffmpeg.stderr?.on('data', (text) => (messages = (messages + text).slice(-KEPT_MESSAGES)));
    return new Promise((settle) => {
      this.ffmpeg.on('error', (error) => settle(`ffmpeg did not start: ${error.message}`));
      this.ffmpeg.on('close', (status, signal) => {
        if (/No space left/i.test(messages)) return settle('no space left on device');
        // Some versions report a failure to finish the file, and exit with 0 all the same.
        if (status === 0 && !/^Error/m.test(messages)) return settle(null);
        const last = messages.trim().split('\n').slice(-3).join('; ');
        settle(`ffmpeg failed: ${last || (signal ?? `exit status ${status}`)}`);
      });
    });
  }
}

export async function videoSink(
  path: string,
  container: Container,
  format: VideoFormat,
): Promise<Sink> {
  const program = await findFfmpeg(CONTAINERS[container].encoders);
  return new VideoSink(program, container, format, new PendingFile(path));
}
