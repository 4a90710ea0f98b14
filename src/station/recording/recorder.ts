import { SAMPLE_RATE } from '../audio/pcm';
import type { StepResult } from '../live/board/board-messages';
import type { Stage } from '../live/stage';
import { version } from '../package-info';
import type { ShowInput } from '../performance/show-input';
import type { PlayerEvent } from '../player';
import type { Show } from '../show/show';
import { frameHash, type StepEntry } from './entries';
import { RecentSound } from './recent-sound';
import type { RecordingWriter } from './recording-writer';

/** Writes down a live performance, from the first step of a fresh board. */
export class Recorder {
  private samples = 0;
  private readonly recent = new RecentSound();
  /** The board's next step; null until the fresh board has taken over. */
  private step: number | null = null;
  /** A step is written once it has given its frames, so one that brings the board down is not. */
  private underWay: (Pick<StepEntry, 'step' | 'events'> & { sound: Int16Array }) | null = null;
  private show: Partial<Show> = {};

  private readonly listeners = {
    freshBoard: (): void => {
      this.step = 0;
      this.underWay = null;
    },
    tick: (samples: Int16Array): void => this.noteSound(samples),
    input: (input: ShowInput): void => this.noteInput(input),
    step: (events: PlayerEvent[]): void => this.beginStep(events),
    stepped: (result: StepResult): void => this.endStep(result),
  };

  constructor(
    private readonly stage: Stage,
    readonly writer: RecordingWriter,
  ) {
    const { show } = stage.performer;
    writer.append({ kind: 'start', mistdeck: version, output: show.output });
    this.noteInput({ type: 'show', show });
    this.listen('on');
    stage.restartBoard();
  }

  get seconds(): number {
    return this.samples / SAMPLE_RATE;
  }

  stop(): Promise<void> {
    this.listen('off');
    this.writer.append({ kind: 'end' });
    return this.writer.close();
  }

  private listen(change: 'on' | 'off'): void {
    for (const [name, listener] of Object.entries(this.listeners))
      this.stage[change](name as 'freshBoard', listener as () => void);
  }

  private noteSound(samples: Int16Array): void {
    this.samples += samples.length / 2;
    this.recent.push(samples);
    this.writer.append({ kind: 'sound', samples });
  }

  private noteInput(input: ShowInput): void {
    // The camera's pictures are large, and reach the file with the step that takes them.
    if (input.type === 'camera') return;
    const kept = 'show' in input ? { ...input, show: this.changesIn(input.show) } : { ...input };
    this.writer.append({ kind: 'input', step: this.step ?? 0, input: kept });
  }

  private changesIn(show: Show): Partial<Show> {
    const changed = Object.entries(show).filter(([name, value]) => value !== this.show[name]);
    this.show = show;
    return Object.fromEntries(changed);
  }

  private beginStep(all: PlayerEvent[]): void {
    if (this.step === null) return;
    const sound = all.find((event) => event.type === 'audio')?.samples ?? new Int16Array();
    const events = all
      .filter(({ type }) => type !== 'audio')
      .map((event) => (event.type === 'load' ? { ...event, patch: undefined } : event));
    this.underWay = { step: this.step++, events, sound };
  }

  private endStep({ frames }: StepResult): void {
    if (!this.underWay) return;
    const { sound, ...step } = this.underWay;
    const heard = this.recent.describe(sound);
    this.writer.append({ kind: 'step', ...step, heard, hashes: frames.map(frameHash) });
    this.underWay = null;
  }
}
