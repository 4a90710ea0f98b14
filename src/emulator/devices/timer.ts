import type { Alarm } from '../clock';
import type { Board } from '../device';

const CONTROL = 0;
const COMPARE = 4;
export const TIMER_COUNTER = 8;

const ENABLE = 1;
const AUTO_RESTART = 2;

/** One of the system controller's two timers. It counts the real board's 80 MHz under any clock. */
export class Timer {
  /** `counter` is its value at the tick `since`. */
  readonly state = { control: 0, compare: 0xffff_ffff, counter: 0, since: 0 };

  private readonly match: Alarm;

  constructor(
    private readonly board: Board,
    name: string,
    private readonly irq: number,
  ) {
    this.match = board.clock.createAlarm(name, () => this.onMatch());
  }

  get isRunning(): boolean {
    return (this.state.control & ENABLE) !== 0;
  }

  reset(): void {
    Object.assign(this.state, { control: 0, compare: 0xffff_ffff, counter: 0, since: 0 });
    this.match.cancel();
  }

  read(offset: number): number {
    if (offset === CONTROL) return this.state.control;
    if (offset === COMPARE) return this.state.compare;
    return offset === TIMER_COUNTER ? this.counter : 0;
  }

  write(offset: number, value: number): void {
    const { state } = this;
    state.counter = this.counter;
    if (offset === CONTROL) state.control = value & (ENABLE | AUTO_RESTART);
    else if (offset === COMPARE) state.compare = value;
    else if (offset === TIMER_COUNTER) state.counter = value;
    this.schedule();
  }

  private get tick(): number {
    return Math.floor(this.board.clock.now / this.board.clock.multiplier);
  }

  private get counter(): number {
    const { counter, since } = this.state;
    return this.isRunning ? (counter + this.tick - since) >>> 0 : counter;
  }

  /** The hardware acts on a match one tick after the counter reaches it, even while stopped. */
  private schedule(): void {
    const { state } = this;
    state.since = this.tick;
    const ticks = (state.compare - state.counter) >>> 0;
    const restarts = ticks === 0 && state.control & AUTO_RESTART && state.counter !== 1;
    if (!this.isRunning && !restarts) this.match.cancel();
    else this.match.setAt((state.since + ticks + 1) * this.board.clock.multiplier);
  }

  private onMatch(): void {
    const { state } = this;
    if (this.isRunning) this.board.interrupts.pulse(this.irq);
    state.counter = state.control & AUTO_RESTART ? 1 : state.compare;
    if (!(state.control & AUTO_RESTART)) state.control = 0;
    this.schedule();
  }
}
