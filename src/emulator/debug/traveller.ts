import { Traps, type Watchpoint } from '../cpu/traps';
import type { Machine } from '../machine';
import type { History } from './history';
import type { Journey } from './stops';

/** A step back first looks at this many cycles, one instruction at a time. */
const TRAIL_CYCLES = 4096;
/** A replay gives way to the host this often. */
const REPLAY_SECONDS = 0.005;

/** The basic moves through a machine's time. A moment is a cycle at which an instruction starts. */
export class Traveller {
  private held = false;
  /** Moments that follow one another, kept from the last step back for the next. */
  private trail: number[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly history: History,
  ) {}

  createTraps(breakpoints: readonly number[], watchpoints: readonly Watchpoint[]): Traps {
    const { core, gateway } = this.machine.system.cpu;
    return new Traps(
      core.state,
      (pc) => gateway.fetch(pc),
      breakpoints,
      watchpoints,
      () => {
        this.held = true;
        this.machine.stop();
      },
    );
  }

  /** Runs some of the way to `cycle`. True if one of the traps holds the CPU. */
  run(cycle: number, traps?: Traps): boolean {
    const { cpu } = this.machine.system;
    this.held = false;
    cpu.traps = traps?.isEmpty ? undefined : traps;
    if (traps) cpu.jit?.compileFor(traps.breakpoints, traps.watchpoints);
    try {
      this.history.runTowards(cycle);
    } finally {
      cpu.traps = undefined;
    }
    return this.held;
  }

  replay(cycle: number, traps?: Traps): boolean {
    const { cycles, cyclesPerSecond } = this.machine;
    return this.run(Math.min(cycle, cycles + Math.ceil(REPLAY_SECONDS * cyclesPerSecond)), traps);
  }

  /** One instruction, or the entry into a handler. */
  step(): void {
    this.run(this.machine.cycles + 1);
  }

  /** To the first moment at or after `cycle`, which lies in the past. */
  *goBackTo(cycle: number): Journey<void> {
    this.history.rewind(cycle);
    while (this.machine.cycles < cycle) {
      this.replay(cycle);
      if (this.machine.cycles < cycle) yield;
    }
  }

  /** Undoes `step`. False if history starts here. */
  *stepBack(): Journey<boolean> {
    const origin = this.machine.cycles;
    if (origin <= this.history.earliest) return false;
    for (let length = TRAIL_CYCLES; this.trail.indexOf(origin) < 1; length *= 2) {
      yield* this.goBackTo(origin - length);
      this.history.keepCheckpoint();
      this.trail = [this.machine.cycles];
      while (this.machine.cycles < origin) {
        this.step();
        this.trail.push(this.machine.cycles);
      }
      if (this.machine.cycles !== origin)
        throw new Error(`the replay went another way, and missed cycle ${origin}`);
    }
    yield* this.goBackTo(this.trail[this.trail.indexOf(origin) - 1]);
    return true;
  }

  forgetTrail(): void {
    this.trail = [];
  }
}
