import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { SAMPLE_RATE } from '../audio/pcm';
import { errorMessage } from '../error-message';
import type { Frame } from '../player';
import type { Passage, Playback, Programme, Waveform } from '../protocol/rehearsal';
import type { Show } from '../show/show';
import { openRecording } from './recording-subject';
import { ShowSubject } from './show-subject';
import type { Subject } from './subject';

export type RehearsalCommand =
  | { type: 'show'; show: Show }
  | { type: 'recording'; path: string }
  | { type: 'play'; playing: boolean }
  | { type: 'seek'; seconds: number }
  | { type: 'loop'; loop: Passage | null }
  /** Whether to use idle time for running ahead, which makes later seeks quick. */
  | { type: 'runAhead'; wanted: boolean };

export type RehearsalNews =
  | { type: 'waveform'; waveform: Waveform | null }
  | { type: 'programme'; programme: Programme }
  | { type: 'playback'; playback: Playback }
  | { type: 'frame'; frame: Frame }
  | { type: 'sound'; samples: Int16Array };

type Source = Extract<RehearsalCommand, { type: 'show' | 'recording' }>;

const NEWS_INTERVAL_MS = 100;
/** Playback that is further behind than this does not hurry to catch up. */
const MAX_LATE_MS = 200;

/** A tape deck for shows and recordings. It works a frame at a time, so commands act at once. */
export class Rehearsal {
  private subject: Subject | null = null;
  private wanted: Source | null = null;
  private loading: number | null = null;
  private problem: string | null = null;
  private playing = false;
  private loop: Passage | null = null;
  private runsAhead = true;
  private isFullyRun = false;
  /** In samples. */
  private playhead = 0;
  private move: 'jump' | 'step' | null = null;
  private dueAt = 0;
  private toldAt = 0;
  private isWorking = false;

  constructor(private readonly tell: (news: RehearsalNews) => void) {}

  command(command: RehearsalCommand): void {
    if (command.type === 'show' || command.type === 'recording') this.wanted = command;
    if (command.type === 'runAhead') this.runsAhead = command.wanted;
    if (command.type === 'loop') this.loop = command.loop;
    if (command.type === 'seek') this.jumpTo(command.seconds * SAMPLE_RATE);
    if (command.type === 'play' && command.playing !== this.playing)
      this.setPlaying(command.playing);
    this.tellPlayback();
    if (!this.isWorking) void this.work();
  }

  private get length(): number {
    return this.subject?.survey.length ?? 0;
  }

  private setPlaying(playing: boolean): void {
    this.playing = playing;
    const isAtEnd = this.playhead >= this.length - SAMPLE_RATE / 10;
    this.jumpTo(playing && isAtEnd ? 0 : this.playhead);
  }

  private jumpTo(position: number): void {
    this.playhead = Math.round(position);
    this.move = 'jump';
  }

  private async work(): Promise<void> {
    this.isWorking = true;
    for (let task; (task = this.nextTask()); await nextTurn()) {
      await task.catch((error) => this.fail(error));
      this.tellPlaybackNowAndThen();
    }
    this.isWorking = false;
    this.tellPlayback();
  }

  private nextTask(): Promise<void> | null {
    const { subject } = this;
    if (this.wanted) return this.load(this.wanted);
    if (subject && this.move) return this.goToPlayhead(subject);
    if (subject && this.runsAhead && !this.isFullyRun) return this.runAhead(subject);
    return null;
  }

  private fail(error: unknown): void {
    this.problem = errorMessage(error);
    this.playing = false;
    this.move = this.loading = null;
    this.isFullyRun = true;
  }

  private async load(source: Source): Promise<void> {
    this.wanted = this.problem = null;
    const { subject } = this;
    const isShow = source.type === 'show' && subject instanceof ShowSubject;
    if (!(isShow && (await subject.canFollow(source.show)))) await this.replaceSubject(source);
    if (!this.subject) return;
    if (source.type === 'show' && this.subject instanceof ShowSubject)
      await this.subject.follow(source.show);
    const { switches, warnings } = this.subject;
    this.tell({ type: 'programme', programme: { switches, warnings } });
    this.isFullyRun = false;
    this.jumpTo(this.playhead);
  }

  private async replaceSubject(source: Source): Promise<void> {
    await this.subject?.close();
    this.subject = null;
    this.loading = 0;
    this.tell({ type: 'waveform', waveform: null });
    this.tell({ type: 'programme', programme: { switches: [], warnings: [] } });
    const nameOf = (each: Source): unknown => (each.type === 'show' ? each.show.music : each.path);
    const progress = async (done: number): Promise<void> => {
      this.loading = done;
      if (this.tellPlaybackNowAndThen()) await nextTurn();
      // The next load clears this.
      if (this.wanted && nameOf(this.wanted) !== nameOf(source)) throw new Error('');
    };
    this.subject = await (source.type === 'show'
      ? ShowSubject.open(source.show, progress)
      : openRecording(source.path, progress));
    this.loading = null;
    this.tell({ type: 'waveform', waveform: this.subject.survey.waveform() });
  }

  private async goToPlayhead({ seeker }: Subject): Promise<void> {
    const target = (this.playhead = Math.min(this.playhead, this.length - 1));
    if (!(await seeker.approach(target)) || target !== this.playhead) return;
    const { from, to, sound, frame } = seeker.place;
    if (this.move === 'jump') seeker.remember();
    this.move = null;
    if (frame) this.tell({ type: 'frame', frame });
    if (!this.playing) return;
    this.tell({ type: 'sound', samples: sound });
    this.tellPlayback();
    await this.waitFor(to - from);
    if (!this.move) this.playOn(target, to);
  }

  private async waitFor(samples: number): Promise<void> {
    const now = performance.now();
    if (now - this.dueAt > MAX_LATE_MS) this.dueAt = now;
    this.dueAt += (1000 * samples) / SAMPLE_RATE;
    if (this.dueAt > now) await sleep(this.dueAt - now);
  }

  private playOn(played: number, next: number): void {
    const { loop } = this;
    const loopEnd = loop && Math.min(this.length, Math.round(loop.end * SAMPLE_RATE));
    if (loop && loopEnd && played < loopEnd && next >= loopEnd)
      return this.jumpTo(loop.start * SAMPLE_RATE);
    if (next >= this.length || next <= played) return this.setPlaying(false);
    this.playhead = next;
    this.move = 'step';
  }

  private async runAhead({ seeker }: Subject): Promise<void> {
    const { reached } = seeker;
    const hasEnded =
      reached >= this.length || ((await seeker.approach(reached)) && seeker.reached === reached);
    this.isFullyRun = hasEnded;
  }

  private tellPlaybackNowAndThen(): boolean {
    const isTime = performance.now() - this.toldAt > NEWS_INTERVAL_MS;
    if (isTime) this.tellPlayback();
    return isTime;
  }

  private tellPlayback(): void {
    const { playing, loop, loading, problem, subject } = this;
    const { reached = 0, place } = subject?.seeker ?? {};
    const isSeeking = place && this.move === 'jump';
    this.toldAt = performance.now();
    const playback: Playback = {
      ...{ playing, loop, loading, problem: problem || null },
      seconds: this.playhead / SAMPLE_RATE,
      duration: this.length / SAMPLE_RATE,
      reached: reached / SAMPLE_RATE,
      seekingFrom: isSeeking ? Math.min(place.to, this.playhead) / SAMPLE_RATE : null,
    };
    this.tell({ type: 'playback', playback });
  }
}
