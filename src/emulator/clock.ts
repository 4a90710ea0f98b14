/** The real board's system clock. */
export const BOARD_HZ = 80_000_000;

export type ClockName = 'stock' | 'turbo';

/** How many CPU, PFPU and TMU cycles pass in one cycle of the real board. */
export const CLOCK_MULTIPLIERS: Readonly<Record<ClockName, number>> = { stock: 1, turbo: 64 };

/** Something that a device wants done at a given cycle. Each alarm is set for at most one time. */
export class Alarm {
  /** The cycle at which it fires; Infinity while it is not set. */
  dueAt = Infinity;

  constructor(
    private readonly clock: Clock,
    readonly name: string,
    readonly fire: () => void,
  ) {}

  get isSet(): boolean {
    return this.dueAt !== Infinity;
  }

  setAt(cycle: number): void {
    this.dueAt = Math.ceil(cycle);
    this.clock.findNextAlarm();
  }

  setAfter(cycles: number): void {
    this.setAt(this.clock.now + cycles);
  }

  cancel(): void {
    this.setAt(Infinity);
  }
}

/**
 * Virtual time, in cycles of the CPU. The PFPU and TMU count the same cycles. Devices that keep
 * true time under the turbo clock scale their delays by `multiplier`, or use `hz`.
 */
export class Clock {
  now = 0;
  /** The cycle of the earliest alarm. */
  nextDue = Infinity;
  /** Cycles in one second of the board's time. */
  readonly hz: number;
  /** Their names are part of the snapshot format. */
  readonly alarms: Alarm[] = [];

  private next: Alarm | undefined;

  constructor(readonly multiplier: number = 1) {
    this.hz = BOARD_HZ * multiplier;
  }

  /** Alarms that are due at the same cycle fire in the order of their creation. */
  createAlarm(name: string, fire: () => void): Alarm {
    const alarm = new Alarm(this, name, fire);
    this.alarms.push(alarm);
    return alarm;
  }

  /** An instruction may end past an alarm's time; its handler still sees the exact cycle. */
  fireDueAlarms(): void {
    const reached = this.now;
    while (this.next && this.nextDue <= reached) {
      const alarm = this.next;
      this.now = alarm.dueAt;
      alarm.cancel();
      try {
        alarm.fire();
      } finally {
        this.now = reached;
      }
    }
  }

  findNextAlarm(): void {
    this.next = undefined;
    this.nextDue = Infinity;
    for (const alarm of this.alarms) {
      if (alarm.dueAt < this.nextDue) {
        this.next = alarm;
        this.nextDue = alarm.dueAt;
      }
    }
  }
}
