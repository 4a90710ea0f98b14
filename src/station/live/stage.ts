import { EventEmitter } from 'node:events';
import type { AudioInput } from '../audio/audio-input';
import { SAMPLE_RATE } from '../audio/pcm';
import { errorMessage } from '../error-message';
import type { PatchSource } from '../performance/deck';
import { Performer } from '../performance/performer';
import type { PerformerNews, ShowInput } from '../performance/show-input';
import type { Frame, PlayerEvent } from '../player';
import type { Show } from '../show/show';
import type { StepResult } from './board/board-messages';
import type { BoardSupervisor } from './board/board-supervisor';
import { FrameClock } from './board/frame-clock';

/** A board that is further behind than this skips ahead, so that the picture never lags the sound. */
const MAX_FRAMES_BEHIND = 2;
const RESTART_PAUSE_MS = 500;

interface StageEvents {
  /** Everything that is asked of the performance, just before it acts. */
  input: [ShowInput];
  news: [PerformerNews];
  /** A frame's worth of real time has passed, with this audio. */
  tick: [Int16Array];
  /** Everything that the board is given before one step. Replaying these gives the same frames. */
  step: [PlayerEvent[]];
  stepped: [StepResult];
  frame: [Frame];
  dropped: [];
  /** The next step is the first of a board that has replaced another. */
  freshBoard: [];
  /** The board was lost; the next step goes to a fresh one. */
  lost: [cause: string];
}

/** The live performance: a Performer and a board, kept in step with the wall clock and the sound. */
export class Stage extends EventEmitter<StageEvents> {
  readonly performer: Performer;
  /** The picture that is on show; it stays while the board is being replaced. */
  lastFrame: Frame | null = null;
  private fps: number;
  private clock: FrameClock | null = null;
  /** The last second of sound, and how many frames of it the board has yet to hear. */
  private readonly recent = new Int16Array(2 * SAMPLE_RATE);
  private behind = 0;
  private audioNeeded: number | null = null;
  private busy = false;
  private hasPatch = false;
  private hasBegun = false;
  private notBefore = 0;
  private restartWanted = false;

  constructor(
    show: Show,
    patches: PatchSource,
    private readonly audio: Pick<AudioInput, 'pull'>,
    readonly board: Pick<BoardSupervisor, 'step' | 'replace' | 'drill'>,
  ) {
    super();
    this.setMaxListeners(0);
    this.fps = show.output.fps;
    this.performer = new Performer(show, patches, (news) => this.emit('news', news));
  }

  /** The one way in for keys, MIDI, DMX, OSC, the camera, faders and edits to the show. */
  input(input: ShowInput): void {
    this.emit('input', input);
    this.performer.handle(input);
  }

  start(): void {
    this.clock = new FrameClock(
      () => this.fps,
      () => this.tick(),
      () => void this.advance(),
    );
  }

  stop(): void {
    this.clock?.stop();
    this.clock = null;
  }

  /** Sends the next step to a fresh board, as a recording needs in order to replay. */
  restartBoard(): void {
    this.restartWanted = true;
  }

  private tick(): void {
    const samples = this.audio.pull(SAMPLE_RATE / this.fps);
    this.recent.copyWithin(0, samples.length);
    this.recent.set(samples, this.recent.length - samples.length);
    this.performer.listen(samples);
    if (this.behind < MAX_FRAMES_BEHIND) this.behind++;
    // Before the first board has answered, there is no picture to drop a frame of.
    else if (this.hasBegun) this.emit('dropped');
    this.emit('tick', samples);
  }

  private async advance(): Promise<void> {
    while (!this.busy && this.behind > 0 && this.clock && performance.now() >= this.notBefore) {
      if (this.restartWanted) {
        this.board.replace();
        this.startOver();
      }
      this.busy = true;
      const outcome = await this.board.step(this.nextEvents()).catch(errorMessage);
      this.busy = false;
      if (!this.clock) return;
      if (typeof outcome === 'string') this.recover(outcome);
      else this.present(outcome);
    }
  }

  private nextEvents(): PlayerEvent[] {
    const events = this.performer.step();
    for (const event of events) {
      if (event.type === 'settings') this.fps = event.settings.fps ?? this.fps;
      if (event.type === 'play') this.hasPatch = true;
    }
    const perFrame = SAMPLE_RATE / this.fps;
    const end = this.recent.length - 2 * perFrame * --this.behind;
    const samples = this.recent.slice(end - 2 * (this.audioNeeded ?? perFrame), end);
    events.push({ type: 'audio', samples });
    this.emit('step', events);
    return events;
  }

  private present(result: StepResult): void {
    this.hasBegun = true;
    this.audioNeeded = result.audioNeeded;
    this.emit('stepped', result);
    for (const frame of result.frames) {
      this.performer.observe(frame.report);
      // A fresh board shows black until it has a patch; the old picture is better.
      if (this.lastFrame && !(this.hasPatch && frame.report.slot !== null)) continue;
      this.lastFrame = frame;
      this.emit('frame', frame);
    }
  }

  private recover(cause: string): void {
    // A board that fails at once, again and again, must not take the whole computer with it.
    if (this.audioNeeded === null) this.notBefore = performance.now() + RESTART_PAUSE_MS;
    this.emit('lost', cause);
    this.startOver();
  }

  private startOver(): void {
    this.restartWanted = this.hasPatch = false;
    this.audioNeeded = null;
    this.performer.replaceBoard();
    this.emit('freshBoard');
  }
}
