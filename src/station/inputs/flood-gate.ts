const WINDOW_MILLISECONDS = 100;
/** 2,000 a second: more than ten fingers on a touch screen or a whole desk of faders can send. */
const PER_SENDER = 200;
const IN_ALL = 4 * PER_SENDER;

/** Keeps a flood from holding up the show, or from drowning out other senders. */
export class FloodGate {
  private readonly counts = new Map<string, number>();
  private total = 0;
  private windowStart = -Infinity;

  admit(sender: string, messages = 1, now: number = performance.now()): boolean {
    if (now - this.windowStart >= WINDOW_MILLISECONDS) {
      this.counts.clear();
      this.total = 0;
      this.windowStart = now;
    }
    const count = (this.counts.get(sender) ?? 0) + messages;
    if (count > PER_SENDER || this.total + messages > IN_ALL) return false;
    this.counts.set(sender, count);
    this.total += messages;
    return true;
  }
}
