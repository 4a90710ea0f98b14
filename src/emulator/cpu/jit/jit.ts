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
import { Heat, HOT_CYCLES } from './heat';
import { findRegion } from './region';
import { RegionCache } from './region-cache';

/** By the board's clock. */
const COOLING_SECONDS = 2;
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
  private readonly heat = new Heat();
  private cooledAt = 0;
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
      this.heat.noteDropped(entry);
      gateway.cutShort();
    });
    core.sdram.onCodeWrite = (offset, length) => this.cache.dropRange(SDRAM_BASE + offset, length);
    bus.onFlashWrite = () => this.cache.dropFlash();
  }

  /** Spends the gateway's budget. */
  run(): void {
    const { core, gateway } = this;
    this.coolWhenDue();
    while (gateway.budget > 0) {
      const entered = this.canEnter();
      if (entered && !this.runCompiled()) continue;
      const { pc } = core.state;
      const began = core.clock.now;
      interpret(core, gateway, Until.entryPoint);
      if (!entered) this.heat.noteVisit(pc, core.clock.now - began);
    }
  }

  /** The same, but no further than an instruction that is held. `compileFor` must come first. */
  runUpTo(traps: Traps): void {
    const { core, gateway } = this;
    const mayGoOn = (): boolean => gateway.budget > 0 && !traps.holdsNextInstruction();
    while (mayGoOn()) {
      const entered = this.canEnter();
      if (entered && !(this.runCompiled() && mayGoOn())) continue;
      if (!entered) this.heat.noteVisit(core.state.pc, 0);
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

  private coolWhenDue(): void {
    const { now, hz } = this.core.clock;
    // A snapshot may have put the clock back.
    if (Math.abs(now - this.cooledAt) < COOLING_SECONDS * hz) return;
    this.cooledAt = now;
    this.heat.cool();
  }

  private canEnter(): boolean {
    const { pc, registers, hazards } = this.core.state;
    if (registers[0] | hazards[0] | hazards[1] | hazards[2]) return false;
    if (this.gateway.budget < SMALLEST_BUDGET) return false;
    if (this.dispatcher.isLinked(pc) || this.cache.relink(pc)) return true;
    return this.heat.exceeds(pc, this.hotCycles) && this.compileIfDue(pc);
  }

  private compileIfDue(pc: number): boolean {
    const wasCalled = this.wasCalled(pc);
    if (!wasCalled && this.heat.postponeMiddle(pc)) return false;
    this.heat.noteCompiled(pc);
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
