export interface RenderProgress {
  /** From 0 to 1. */
  readonly done: number;
  /** Of the performance, so far. */
  readonly seconds: number;
  /** Null until there is enough to go by. */
  readonly secondsLeft: number | null;
}

/** The start is slower than the rest, while the JIT warms up. */
const IGNORED_MS = 1000;
const LEAST_MEASURED_MS = 500;

/** Estimates how long a job has to go, from its pace so far. */
export class TimeLeft {
  private startedAt: number | undefined;
  private since: { time: number; done: number } | undefined;

  /** Seconds, given the share of the job that is done; null until there is enough to go by. */
  at(done: number, time = performance.now()): number | null {
    if (time - (this.startedAt ??= time) < IGNORED_MS) return null;
    this.since ??= { time, done };
    const [spent, gained] = [time - this.since.time, done - this.since.done];
    return spent < LEAST_MEASURED_MS || gained <= 0 ? null : (spent * (1 - done)) / gained / 1000;
  }
}
