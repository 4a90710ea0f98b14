import type { Machine } from '../../emulator/machine';

type Task = () => void | Promise<void>;

/** The host's tasks, each at a time of the board's. Those of one time keep their order. */
export class Agenda {
  private readonly tasks: { cycle: number; task: Task }[] = [];
  private readonly start: number;

  constructor(private readonly machine: Machine) {
    this.start = machine.cycles;
  }

  get nextCycle(): number {
    return this.tasks[0]?.cycle ?? Infinity;
  }

  add(seconds: number, task: Task): void {
    const cycle = this.start + Math.round(seconds * this.machine.cyclesPerSecond);
    this.tasks.push({ cycle, task });
    this.tasks.sort((a, b) => a.cycle - b.cycle);
  }

  async doDueTasks(): Promise<void> {
    while (this.nextCycle <= this.machine.cycles) await this.tasks.shift()?.task();
  }
}
