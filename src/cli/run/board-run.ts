import type { Machine } from '../../emulator/machine';
import type { ElfSymbol } from '../../station/boot/elf';
import type { OpenedBoard } from '../../station/debug/open-board';
import { Agenda } from './agenda';
import type { Run } from './attachment';

/** One board from its start to whatever ends it. */
export class BoardRun implements Run {
  readonly machine: Machine;
  readonly symbols: readonly ElfSymbol[];
  readonly isResumed: boolean;
  readonly errors: unknown[] = [];
  exitStatus: number | undefined;

  private readonly agenda: Agenda;
  private readonly start: number;
  private finished = false;

  constructor({ machine, symbols, isResumed }: OpenedBoard) {
    this.machine = machine;
    this.symbols = symbols;
    this.isResumed = isResumed;
    this.agenda = new Agenda(machine);
    this.start = machine.cycles;
  }

  advance: Run['advance'] = (cycles) => this.machine.run(cycles);
  isReplaying = (): boolean => false;

  readonly finish = (failure?: string): void => {
    this.finished = true;
    if (failure !== undefined) this.errors.push(new Error(failure));
    this.machine.stop();
  };

  readonly at: Run['at'] = (seconds, task) => this.agenda.add(seconds, task);

  after(seconds: number, task: () => void): void {
    const { machine } = this;
    this.at(seconds + (machine.cycles - this.start) / machine.cyclesPerSecond, task);
    // The slice under way may reach past the task's time.
    machine.stop();
  }

  /** Runs at most `seconds`, and not past `lastSecond` of the run. False once the run is over. */
  async runSlice(seconds: number, lastSecond: number): Promise<boolean> {
    const { machine, agenda } = this;
    const end = this.start + lastSecond * machine.cyclesPerSecond;
    if (!this.finished) await agenda.doDueTasks();
    if (this.finished || machine.cycles >= end) return false;
    const stop = Math.min(end, agenda.nextCycle);
    await this.advance(Math.min(seconds * machine.cyclesPerSecond, stop - machine.cycles));
    return true;
  }
}
