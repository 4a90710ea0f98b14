import { Exception } from '../cpu/core';
import { encodeRegisters, Opcode, Register } from '../cpu/isa';
import type { Traps, Watchpoint } from '../cpu/traps';
import type { Machine } from '../machine';
import { History } from './history';
import { intercept } from './intercept';
import type { Journey, Motion, Stop } from './stops';
import { Traveller } from './traveller';

const ERET = encodeRegisters(Opcode.b, 0, Register.ea) | 0;
const MAX_HANDLER_ENTRIES = 1 << 17;
/** From the first instruction of each fault's handler back to the instruction that caused it. */
const STEPS_TO_BLAME: Partial<Record<Exception, number>> = {
  [Exception.breakpoint]: 1,
  [Exception.divideByZero]: 1,
  [Exception.instructionBusError]: 2,
  [Exception.dataBusError]: 2,
};

interface HandlerEntry {
  readonly exception: Exception;
  readonly cycle: number;
  readonly pc: number;
  readonly sp: number;
}

const isReverse = (motion: Motion): boolean => motion.startsWith('reverse');

/**
 * Runs, steps and stops a machine, forward and back, without changing any result of its program.
 * From its making on, the machine runs only through `advance` and is altered only through `change`.
 */
export class Debugger {
  readonly history: History;
  /** Undefined while the machine is on its way. */
  stop: Stop | undefined = { reason: 'pause' };
  onStop: (stop: Stop) => void = () => {};
  /** Whether a bus error, a division by zero or a `break` instruction stops the machine. */
  stopsAtFaults = true;

  private readonly traveller: Traveller;
  private traps: Traps;
  private motion: Motion = 'continue';
  private journey: Journey | undefined;
  private allowance = 0;
  /** The last stop, if the machine is to go on through it. */
  private passing: Stop['reason'] | undefined;
  private fault: Exception | undefined;
  private reportedFaultAt = -1;
  private handlerEntries: HandlerEntry[] = [];

  constructor(readonly machine: Machine) {
    this.history = new History(machine);
    this.traveller = new Traveller(machine, this.history);
    this.traps = this.traveller.createTraps([], []);
    intercept(machine.system.cpu.core, 'raise', (raise) => (exception) => {
      this.noteException(exception);
      raise(exception);
    });
  }

  /** Replaces all breakpoints and watchpoints. */
  setTraps(breakpoints: readonly number[], watchpoints: readonly Watchpoint[] = []): void {
    this.traps = this.traveller.createTraps(breakpoints, watchpoints);
  }

  /** Sets the machine on its way; `advance` then moves it. */
  resume(motion: Motion): void {
    this.passing = isReverse(motion) === isReverse(this.motion) ? this.stop?.reason : undefined;
    if (isReverse(motion)) this.reportedFaultAt = -1;
    this.motion = motion;
    this.stop = undefined;
    this.journey = this[motion]();
  }

  pause(): void {
    if (!this.stop) this.arrive({ reason: 'pause' });
  }

  /** Does a piece of the way, which takes the machine no more than this many cycles further. */
  advance(cycles: number): void {
    this.allowance = Math.max(1, Math.ceil(cycles));
    const progress = this.journey?.next();
    if (progress?.done) this.arrive(progress.value);
  }

  /** Alters the machine as it stands. If it stands in the past, what came after is forgotten. */
  change(action: () => void): void {
    if (this.motion !== 'continue') this.pause();
    const { cycles, pc } = this.machine;
    this.handlerEntries = this.handlerEntries.filter(({ cycle }) => cycle < cycles);
    this.traveller.forgetTrail();
    this.history.change(action);
    if (this.stop && this.machine.pc !== pc) this.stop = { reason: 'pause' };
  }

  private arrive(stop: Stop): void {
    this.journey = undefined;
    this.stop = stop;
    this.onStop(stop);
  }

  private get place(): { pc: number; sp: number } {
    return { pc: this.machine.pc, sp: this.machine.registers[Register.sp] };
  }

  private get isEnteringHandler(): boolean {
    const { core } = this.machine.system.cpu;
    return core.interruptDue || core.state.busError;
  }

  private noteException(exception: Exception): void {
    if (this.stopsAtFaults && exception in STEPS_TO_BLAME) {
      this.fault = exception;
      this.machine.stop();
    }
    if (this.history.isReplaying) return;
    const count = this.handlerEntries.push({
      exception,
      cycle: this.machine.cycles,
      ...this.place,
    });
    if (count > MAX_HANDLER_ENTRIES) this.handlerEntries.splice(0, count >> 1);
  }

  private watchStop(): Stop | undefined {
    const hit = this.isEnteringHandler ? undefined : this.traps.nextWatchHit();
    return hit && { reason: 'watchpoint', hit };
  }

  private heldStop(): Stop {
    return this.traps.isAtBreakpoint() ? { reason: 'breakpoint' } : (this.watchStop() as Stop);
  }

  private *continue(): Journey {
    this.fault = undefined;
    if (this.passing !== 'pause' || !this.traps.isAtBreakpoint()) {
      const watched = this.passing === 'watchpoint' ? undefined : this.watchStop();
      if (watched) return watched;
      this.traveller.step();
    }
    return (yield* this.runToTrap(() => this.traps)) ?? this.heldStop();
  }

  /** Undefined once a trap holds the CPU; otherwise the fault that came first. */
  private *runToTrap(traps: () => Traps): Journey<Stop | undefined> {
    const { machine, traveller } = this;
    for (;;) {
      const exception = this.fault;
      this.fault = undefined;
      if (exception && machine.cycles !== this.reportedFaultAt) {
        this.reportedFaultAt = machine.cycles;
        for (let left = STEPS_TO_BLAME[exception] ?? 0; left > 0; left--)
          yield* traveller.stepBack();
        return { reason: 'fault', exception };
      }
      yield;
      if (traveller.run(machine.cycles + this.allowance, traps())) return undefined;
    }
  }

  /** An interrupt that falls due is served on the way, or it would take over most steps. */
  private *step(): Journey {
    const { traveller, traps } = this;
    if (this.machine.system.cpu.core.interruptDue) {
      const { pc, sp } = this.place;
      const withReturn = traveller.createTraps([...traps.breakpoints, pc], traps.watchpoints);
      this.fault = undefined;
      for (;;) {
        traveller.step();
        const fault = yield* this.runToTrap(() => withReturn);
        if (fault) return fault;
        if (this.place.pc === pc && this.place.sp === sp) break;
        if (traps.holdsNextInstruction()) return this.heldStop();
      }
    }
    const watched = this.passing === 'watchpoint' ? undefined : this.watchStop();
    if (!watched) traveller.step();
    return watched ?? { reason: 'step' };
  }

  private *reverseStep(): Journey {
    const { traveller } = this;
    for (;;) {
      if (!(yield* traveller.stepBack())) return { reason: 'startOfHistory' };
      const interrupt = this.interruptEndingHere();
      if (!interrupt) break;
      yield* traveller.goBackTo(interrupt.cycle);
    }
    const watched = this.passing === 'watchpoint' ? undefined : this.watchStop();
    if (watched) traveller.step();
    return watched ?? { reason: 'step' };
  }

  private interruptEndingHere(): HandlerEntry | undefined {
    const { cycles, registers, system } = this.machine;
    const { pc, sp } = this.place;
    if (system.cpu.gateway.fetch(pc) !== ERET || this.isEnteringHandler) return undefined;
    const entry = this.handlerEntries
      .filter((each) => each.cycle < cycles && each.sp === sp)
      .at(-1);
    const returnsThere = entry?.pc === registers[Register.ea] >>> 0;
    const isKnown = returnsThere && entry.cycle >= this.history.earliest;
    return isKnown && entry.exception === Exception.interrupt ? entry : undefined;
  }

  /** Replays the stretches between checkpoints, the latest first, until one has a hit. */
  private *reverseContinue(): Journey {
    const { machine, history, traveller, traps } = this;
    const passed = this.passing === 'watchpoint' ? machine.cycles : -1;
    for (let end = machine.cycles; end > history.earliest && !traps.isEmpty;) {
      history.rewind(end - 1);
      const start = machine.cycles;
      let last: [cycle: number, Stop] | undefined;
      while (machine.cycles < end) {
        yield;
        if (!traveller.replay(end, traps)) continue;
        if (traps.isAtBreakpoint()) last = [machine.cycles, { reason: 'breakpoint' }];
        const watched = this.watchStop();
        traveller.step();
        if (watched && machine.cycles !== passed) last = [machine.cycles, watched];
      }
      if (last) {
        yield* traveller.goBackTo(last[0]);
        return last[1];
      }
      end = start;
    }
    history.rewind(history.earliest);
    return { reason: 'startOfHistory' };
  }
}
