const MAX_TAPS = 8;
/** 30 to 300 beats a minute. */
const LONGEST_GAP_SECONDS = 2;
const SHORTEST_GAP_SECONDS = 0.2;

/** A tempo tapped by hand. The caller supplies the time, so a replay gives the same beats. */
export class TapTempo {
  private taps: number[] = [];
  private period: number | null = null;

  get bpm(): number | null {
    return this.period && 60 / this.period;
  }

  /** One tap alone keeps the tempo and moves the beat onto it. */
  tap(seconds: number): void {
    const gap = seconds - (this.taps.at(-1) ?? -Infinity);
    if (gap >= 0 && gap < SHORTEST_GAP_SECONDS) return;
    if (gap < 0 || gap > LONGEST_GAP_SECONDS) this.taps = [];
    else if (this.taps.length > 1 && this.period && Math.abs(gap / this.period - 1) > 0.3)
      this.taps = this.taps.slice(-1);
    this.taps = [...this.taps, seconds].slice(-MAX_TAPS);
    if (this.taps.length > 1) this.period = (seconds - this.taps[0]) / (this.taps.length - 1);
  }

  /** How many beats fall at or after `from` and before `to`. */
  beatsBetween(from: number, to: number): number {
    const { period } = this;
    if (!period) return 0;
    const last = this.taps[this.taps.length - 1];
    return Math.max(0, Math.ceil((to - last) / period) - Math.ceil((from - last) / period));
  }
}
