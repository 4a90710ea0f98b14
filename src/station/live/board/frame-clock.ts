/** After a longer gap, such as the computer sleeping, the show goes on from where it was. */
const MAX_CATCH_UP_SECONDS = 2;

/**
 * Ticks once a frame against the wall clock. Each deadline follows from the one before and not
 * from when a timer fired, and late ticks are made up, so the count of ticks never drifts.
 */
export class FrameClock {
  private due = performance.now();
  private timer: NodeJS.Timeout;

  constructor(
    private readonly rate: () => number,
    private readonly tick: () => void,
    private readonly afterTicks: () => void,
  ) {
    this.timer = setTimeout(() => this.run(), 0);
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private run(): void {
    const now = performance.now();
    if (now - this.due > MAX_CATCH_UP_SECONDS * 1000) this.due = now;
    // Timers have a grain of a millisecond, and may fire that much early.
    for (; this.due <= now + 1; this.due += 1000 / this.rate()) this.tick();
    this.timer = setTimeout(() => this.run(), this.due - performance.now());
    this.afterTicks();
  }
}
