import type { Width } from '../../device';
import { type Bus, isSdram, SDRAM_BASE } from '../../memory/bus';
import { type Core, CpuCell } from '../core';
import { type Gateway, GUARDED_SIZE } from '../gateway';
import { interpret, Until } from '../interpreter';
import { decode, Opcode, Register } from '../isa';
import type { Traps, Watchpoint } from '../traps';
import { ExitFlag, type HostCall } from './abi';
import { Dispatcher } from './dispatcher';
import { emitRegion } from './flow-emitter';
import { findRegion } from './region';
import { RegionCache } from './region-cache';

/** Cycles interpreted from an entry point before it is compiled, which takes the host longer still. */
const HOT_CYCLES = 12_000;
/** The middle of a function waits 2^this times as long, since compiling the whole of it may do away with the need. */
const MIDDLE_BACKOFF = 3;
/** Code that keeps changing must get ever hotter, up to 2^this times. */
const MAX_BACKOFF = 4;
/** What going in and out of the interpreter costs the host, in the same measure. */
const VISIT_CYCLES = 8;
const COUNTER_MASK = 0xffff;
/** With less than this left, compiled code would only hand straight back. */
const SMALLEST_BUDGET = 16;
const FLASH_END = 0x0200_0000;

/** The fast engine: it interprets, counts entry points, and compiles the hot ones. */
export class Jit {
  /** Regions compiled since the machine was made. */
  compilations = 0;
  hotCycles = HOT_CYCLES;
  readonly cache: RegionCache;

  private readonly dispatcher: Dispatcher;
  private readonly budgetCell: Int32Array;
  /** Both by a hash of the PC. A collision changes only when something is compiled. */
  private readonly heat = new Uint32Array(COUNTER_MASK + 1);
  private readonly backoff = new Uint8Array(COUNTER_MASK + 1);
  /** What the code is compiled for. It leaves before any instruction that one of these may hold. */
  private barriers: ReadonlySet<number> = new Set();
  private watchpoints: readonly Watchpoint[] = [];

  constructor(
    private readonly core: Core,
    private readonly gateway: Gateway,
    private readonly bus: Bus,
  ) {
    const { memory } = core.sdram;
    this.budgetCell = new Int32Array(memory.buffer, CpuCell.budget, 1);
    this.dispatcher = new Dispatcher(memory, this.createHostCalls());
    this.cache = new RegionCache(core.sdram, this.dispatcher, (entry) => {
      const slot = (entry >> 2) & COUNTER_MASK;
      this.backoff[slot] = Math.min(this.backoff[slot] + 1, MAX_BACKOFF);
      gateway.cutShort();
    });
    core.sdram.onCodeWrite = (offset, length) => this.cache.dropRange(SDRAM_BASE + offset, length);
    bus.onFlashWrite = () => this.cache.dropFlash();
  }

  /** Spends the gateway's budget. */
  run(): void {
    const { core, gateway } = this;
    while (gateway.budget > 0) {
      const entered = this.canEnter();
      if (entered && !this.runCompiled()) continue;
      const [slot, began] = [(core.state.pc >> 2) & COUNTER_MASK, core.clock.now];
      interpret(core, gateway, Until.entryPoint);
      if (!entered) this.heat[slot] += core.clock.now - began + VISIT_CYCLES;
    }
  }

  /** The same, but no further than an instruction that is held. `compileFor` must come first. */
  runUpTo(traps: Traps): void {
    const { core, gateway } = this;
    const mayGoOn = (): boolean => gateway.budget > 0 && !traps.holdsNextInstruction();
    while (mayGoOn()) {
      const entered = this.canEnter();
      if (entered && !(this.runCompiled() && mayGoOn())) continue;
      if (!entered) this.heat[(core.state.pc >> 2) & COUNTER_MASK] += VISIT_CYCLES;
      interpret(core, gateway, Until.nextInstruction);
    }
  }

  compileFor(barriers: ReadonlySet<number>, watchpoints: readonly Watchpoint[]): void {
    if (barriers === this.barriers) return;
    if (JSON.stringify(watchpoints) !== JSON.stringify(this.watchpoints)) this.cache.dropAll();
    for (const pc of barriers) if (!this.barriers.has(pc)) this.cache.dropRange(pc, 4);
    this.barriers = barriers;
    this.watchpoints = watchpoints;
  }

  private canEnter(): boolean {
    const { pc, registers, hazards } = this.core.state;
    if (registers[0] | hazards[0] | hazards[1] | hazards[2]) return false;
    if (this.gateway.budget < SMALLEST_BUDGET) return false;
    if (this.dispatcher.isLinked(pc) || this.cache.relink(pc)) return true;
    const slot = (pc >> 2) & COUNTER_MASK;
    return this.heat[slot] >= this.hotCycles << this.backoff[slot] && this.compileIfDue(pc, slot);
  }

  private compileIfDue(pc: number, slot: number): boolean {
    const wasCalled = this.wasCalled(pc);
    if (!wasCalled && this.backoff[slot] < MIDDLE_BACKOFF) {
      this.backoff[slot] = MIDDLE_BACKOFF;
      return false;
    }
    this.heat[slot] = 0;
    return this.compile(pc, wasCalled);
  }

  /** True if the interpreter must go next. */
  private runCompiled(): boolean {
    const { state } = this.core;
    const result = this.dispatcher.enter(state.pc, this.gateway.budget);
    state.pc = result & ~3;
    this.gateway.close(this.budgetCell[0]);
    if ((result & 3) === ExitFlag.slowAccess) {
      this.gateway.markSlowSite(state.pc);
      this.cache.dropRange(state.pc, 4);
    }
    return (result & 3) !== ExitFlag.none;
  }

  private compile(entry: number, wasCalled: boolean): boolean {
    const { watchpoints } = this;
    const region = findRegion(
      entry,
      (pc) => this.readCode(pc, isSdram(entry)),
      wasCalled,
      watchpoints.length > 0,
    );
    if (!region) return false;
    const emitted = emitRegion(region.entry, (pc) => this.gateway.isSlowSite(pc), watchpoints);
    this.cache.add(entry, region.addresses, emitted);
    this.compilations++;
    return true;
  }

  /** Whether the last call that was made leads here. */
  private wasCalled(entry: number): boolean {
    const { registers } = this.core.state;
    const site = (registers[Register.ra] - 4) & ~3;
    const { opcode, first, immediate } = decode(this.readCode(site, isSdram(site)) ?? 0);
    if (opcode === Opcode.call) return registers[first] === entry;
    return opcode === Opcode.calli && ((site + immediate) | 0) === entry;
  }

  private readCode(pc: number, fromSdram: boolean): number | undefined {
    if (this.barriers.has(pc)) return undefined;
    if (fromSdram) return isSdram(pc) ? this.core.sdram.read(pc, 4) : undefined;
    const inFlash = pc >= GUARDED_SIZE && pc < FLASH_END && !this.bus.isVolatile(pc);
    return inFlash ? this.bus.read(pc, 4) : undefined;
  }

  private createHostCalls(): Record<HostCall, unknown> {
    const { gateway, budgetCell } = this;
    return {
      load(address: number, width: Width, pc: number, budget: number): number {
        const value = gateway.load(address, width, pc, budget);
        budgetCell[0] = gateway.budget;
        return value;
      },
      store(address: number, value: number, width: Width, pc: number, budget: number): void {
        gateway.store(address, value, width, pc, budget);
        budgetCell[0] = gateway.budget;
      },
      readCsr(csr: number, budget: number): number {
        const value = gateway.readCsr(csr, budget);
        budgetCell[0] = gateway.budget;
        return value;
      },
      writeCsr(csr: number, value: number, budget: number): void {
        gateway.writeCsr(csr, value, budget);
        budgetCell[0] = gateway.budget;
      },
      leaveHandler(link: number, budget: number): void {
        gateway.leaveHandler(link, budget);
        budgetCell[0] = gateway.budget;
      },
    };
  }
}
