const DELAY_MS = 300;
const RETRY_MS = 5000;

/** Runs a save soon after each change, one at a time, and again until it succeeds. */
export class Autosaver {
  state: 'saved' | 'saving' | 'failed' = 'saved';
  private dirty = false;
  private timer: NodeJS.Timeout | null = null;
  private queue: Promise<void> = Promise.resolve();

  constructor(
    private readonly save: () => Promise<void>,
    /** Told after every attempt; of a run of failures, only the first comes with its error. */
    private readonly onSettled: (error?: unknown) => void,
  ) {}

  changed(): void {
    this.dirty = true;
    if (this.state === 'saved') this.state = 'saving';
    this.schedule(DELAY_MS);
  }

  /** Resolves once every change so far has been written, or has failed to be. */
  flush(): Promise<void> {
    if (this.timer) clearTimeout(this.timer);
    this.timer = null;
    return (this.queue = this.queue.then(() => this.attempt()));
  }

  private schedule(delay: number): void {
    this.timer ??= setTimeout(() => void this.flush(), delay).unref();
  }

  private async attempt(): Promise<void> {
    if (!this.dirty) return;
    this.dirty = false;
    try {
      await this.save();
      this.state = this.dirty ? 'saving' : 'saved';
      this.onSettled();
    } catch (error) {
      const isFirst = this.state !== 'failed';
      this.dirty = true;
      this.state = 'failed';
      this.schedule(RETRY_MS);
      this.onSettled(isFirst ? error : undefined);
    }
  }
}
