import type { Alarm } from '../../clock';
import type { Board } from '../../device';
import { Irq } from '../../interrupts';

const MAX_WAITING = 4096;

export interface RingLayout {
  readonly name: string;
  /** In the shared memory: the byte that holds the next slot's index. The slots follow it. */
  readonly head: number;
  readonly slots: number;
  readonly pollsPerSecond: number;
  /** The guest never says how far it has read, so a poll must not lap the ring. */
  readonly reportsPerPoll: number;
}

/** One USB device's reports, on their way into their ring in the controller's memory. */
export class ReportRing {
  readonly state = { waiting: [] as number[][] };

  private readonly poll: Alarm;

  constructor(
    private readonly board: Board,
    private readonly memory: Uint8Array,
    private readonly layout: RingLayout,
  ) {
    this.poll = board.clock.createAlarm(`usb.${layout.name}`, () => this.deliver());
  }

  send(report: number[]): void {
    const { waiting } = this.state;
    // The newest report has the keys and buttons as they are now, so it is the one to keep.
    waiting[Math.min(waiting.length, MAX_WAITING - 1)] = report;
    this.awaitPoll();
  }

  clear(): void {
    this.state.waiting.length = 0;
    this.poll.cancel();
  }

  private awaitPoll(): void {
    const { hz, now } = this.board.clock;
    const period = hz / this.layout.pollsPerSecond;
    if (this.state.waiting.length > 0 && !this.poll.isSet)
      this.poll.setAfter(period - (now % period));
  }

  private deliver(): void {
    const { head, slots, reportsPerPoll } = this.layout;
    for (const report of this.state.waiting.splice(0, reportsPerPoll)) {
      const slot = this.memory[head] % slots;
      this.memory.set(report, head + 1 + slot * report.length);
      this.memory[head] = (slot + 1) % slots;
    }
    this.board.interrupts.pulse(Irq.usb);
    this.awaitPoll();
  }
}
