import type { Engine } from '../device';
import type { Bus } from '../memory/bus';
import { type Core, Exception } from './core';
import { Gateway } from './gateway';
import { IdleLoops } from './idle-loops';
import { interpret, Until } from './interpreter';
import { decode } from './isa';
import { Jit } from './jit/jit';
import { Cycles } from './timing';
import type { Traps } from './traps';

/** Cycles between two looks for an idle loop: few after a find, many while the guest is busy. */
const SHORTEST_SLICE = 16384;
const LONGEST_SLICE = 1 << 21;
const SLICE_GROWTH = 1.5;
/** A budget must fit a 31-bit integer. */
const LARGEST_BUDGET = 1 << 29;

/** Drives the core with one of the two engines. */
export class Cpu {
  readonly gateway: Gateway;
  readonly jit: Jit | undefined;
  /** A debugger's, while it has any. */
  traps: Traps | undefined;

  private readonly idleLoops: IdleLoops | undefined;
  private slice = SHORTEST_SLICE;
  private nextProbe = 0;

  constructor(
    readonly core: Core,
    bus: Bus,
    engine: Engine,
    skipIdle: boolean,
  ) {
    this.gateway = new Gateway(core, bus);
    if (engine === 'jit') this.jit = new Jit(core, this.gateway, bus);
    if (skipIdle) this.idleLoops = new IdleLoops(core, this.gateway, bus);
  }

  /** Runs for a while, and starts no instruction at or after `limit` or the next alarm. */
  advance(limit: number): void {
    const { core, gateway, traps } = this;
    const { clock, state } = core;
    if (state.parked) clock.now = Math.min(limit, clock.nextDue);
    else if (state.busError) {
      state.busError = false;
      this.enterHandler(Exception.dataBusError);
    } else if (core.interruptDue) this.enterHandler(Exception.interrupt);
    else if (traps?.holdsNextInstruction()) traps.onHold();
    else if (state.debug.armed) this.stepWithDebugUnit();
    else if (this.idleLoops && (clock.now >= this.nextProbe || gateway.sawPolling))
      this.lookForIdleLoop(this.idleLoops, limit);
    else {
      gateway.open(Math.min(limit, this.idleLoops ? this.nextProbe : clock.now + LONGEST_SLICE));
      if (traps) this.runUpTo(traps);
      else if (this.jit) this.jit.run();
      else interpret(core, gateway, Until.budgetSpent);
    }
  }

  /** The clock may have gone back, and the flash may hold other code. */
  afterRestore(): void {
    this.nextProbe = 0;
    this.jit?.cache.dropFlash();
  }

  private runUpTo(traps: Traps): void {
    const { core, gateway, jit } = this;
    if (jit) return jit.runUpTo(traps);
    while (gateway.budget > 0 && !traps.holdsNextInstruction())
      interpret(core, gateway, Until.nextInstruction);
  }

  private enterHandler(exception: Exception): void {
    this.core.raise(exception);
    this.core.clock.now += Cycles.pipelineFlush;
  }

  private stepWithDebugUnit(): void {
    const { core, gateway } = this;
    const { pc, registers } = core.state;
    if (core.debugUnit.breaksAt(pc)) this.enterHandler(Exception.breakpoint);
    else if (core.debugUnit.watches(decode(gateway.fetch(pc)), registers))
      this.enterHandler(Exception.watchpoint);
    else {
      gateway.open(core.clock.now + 1);
      interpret(core, gateway, Until.nextInstruction);
    }
  }

  private lookForIdleLoop(idleLoops: IdleLoops, limit: number): void {
    const { clock } = this.core;
    const idle = idleLoops.probe(Math.min(limit, clock.now + LARGEST_BUDGET), this.traps);
    this.gateway.notePollingResult(idle);
    this.slice = idle ? SHORTEST_SLICE : Math.min(LONGEST_SLICE, this.slice * SLICE_GROWTH) | 0;
    this.nextProbe = clock.now + this.slice;
  }
}
