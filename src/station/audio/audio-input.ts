import { join } from 'node:path';
import { askHost, type HostOptions, SupervisedProcess } from '../inputs/host/supervised-process';
import type { LinkStatus } from '../inputs/status';
import { packageRoot } from '../package-info';
import { synthesizeBeat } from './built-in-beat';
import type { AudioJob } from './live/audio-job';
import { CaptureBuffer } from './live/capture-buffer';
import { FileSource } from './live/file-source';
import { Meter } from './live/meter';
import { portAudioEnvironment } from './live/port-audio';
import { toInt16 } from './pcm';
import {
  type AudioDevice,
  type AudioSettings,
  audioSettingsSchema,
  type MeterReading,
  type TransportCommand,
  type TransportStatus,
} from './settings';

export interface AudioStatus extends LinkStatus {
  meter: MeterReading;
  transport: TransportStatus | null;
  /** Null when nothing is meant to be heard. */
  speakers: LinkStatus | null;
  /** The child process that holds the sound card. */
  hostPid: number | null;
}

/** The live show's sound, from whichever source is chosen. */
export class AudioInput {
  private settings: AudioSettings = audioSettingsSchema.parse({});
  private readonly hostScript: string;
  private readonly meter = new Meter();
  private readonly captured = new CaptureBuffer();
  private beatPosition = 0;
  private file: FileSource | null = null;
  private capture: SupervisedProcess<Int16Array> | null = null;
  private speakers: SupervisedProcess<never> | null = null;

  constructor({ hostScript }: { hostScript?: string } = {}) {
    this.hostScript = hostScript ?? join(packageRoot, 'dist', 'audio-host.js');
  }

  /** Restarts only what the change touches. */
  configure(settings: AudioSettings): void {
    const before = this.settings;
    const { source, file, device, outputDevice } = (this.settings = { ...settings });
    const aloud =
      source === 'file' ? settings.speakers : source === 'beat' && settings.beatOnSpeakers;

    if (source !== 'file' || file !== before.file) this.stop('file');
    if (source !== 'device' || device !== before.device) this.stop('capture');
    if (!aloud || outputDevice !== before.outputDevice) this.stop('speakers');

    if (source === 'file') (this.file ??= new FileSource(file)).loop = settings.loop;
    if (source === 'device')
      this.capture ??= new SupervisedProcess({
        ...this.host('Audio capture', { type: 'capture', device }),
        onData: (samples: Int16Array) => this.captured.push(samples),
      });
    if (aloud) this.speakers ??= this.openSpeakers();
  }

  /** A stream of its own to the chosen playback device. */
  openSpeakers(): SupervisedProcess<never> {
    const device = this.settings.outputDevice;
    return new SupervisedProcess(this.host('Audio playback', { type: 'play', device }));
  }

  get transportStatus(): TransportStatus | null {
    return this.file?.transport ?? null;
  }

  /** The next stretch of sound for the board. Silence stands in for any that is missing. */
  pull(frames: number): Int16Array {
    let samples = this.pullFromSource(frames);
    this.speakers?.send(samples);
    if (this.settings.gainDb !== 0) {
      const gain = 10 ** (this.settings.gainDb / 20) / 32_768;
      samples = samples.map((sample) => toInt16(sample * gain));
    }
    this.meter.push(samples);
    return samples;
  }

  transport(command: TransportCommand): void {
    this.file?.command(command);
  }

  /** Empty where naudiodon is missing; choosing the device source then says why. */
  async listDevices(): Promise<AudioDevice[]> {
    return (await askHost<AudioDevice[]>(this.host('Listing devices', { type: 'list' }))) ?? [];
  }

  status(): AudioStatus {
    const builtIn: LinkStatus =
      this.settings.source === 'beat'
        ? { state: 'ready', message: 'Built-in beat' }
        : { state: 'off', message: 'Silence' };
    return {
      ...(this.file?.status ?? this.capture?.status ?? builtIn),
      meter: this.meter.read(),
      transport: this.transportStatus,
      speakers: this.speakers?.status ?? null,
      hostPid: (this.capture ?? this.speakers)?.pid ?? null,
    };
  }

  close(): void {
    this.configure({ ...this.settings, source: 'silence' });
  }

  private pullFromSource(frames: number): Int16Array {
    if (this.file) return this.file.pull(frames);
    if (this.capture) return this.captured.pull(frames);
    if (this.settings.source !== 'beat') return new Int16Array(frames * 2);
    this.beatPosition += frames;
    return synthesizeBeat(this.beatPosition - frames, frames);
  }

  private host(name: string, job: AudioJob): Omit<HostOptions<never>, 'onData'> {
    return { script: this.hostScript, name, job, env: portAudioEnvironment() };
  }

  private stop(part: 'file' | 'capture' | 'speakers'): void {
    this[part]?.close();
    this[part] = null;
  }
}
