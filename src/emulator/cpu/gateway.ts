import type { Width } from '../device';
import { type Bus, isSdram, Slave } from '../memory/bus';
import type { Core } from './core';
import { Csr } from './isa';
import { Cycles } from './timing';

/** With bus errors enabled, the board refuses addresses below this, to catch null pointers. */
export const GUARDED_SIZE = 256 * 1024;

const SITE_MASK = 0xffff;
/** This many reads in a row, each like the last but one, look like a loop that waits for a device. */
const POLL_LENGTH = 4;
const LONGEST_POLL = 4096;

/** The detailed model's caches. Each access moves the clock on by the cycles that it waits. */
export interface Caches {
  /** Counts the accesses that went on to the L2 bridge. */
  readonly sdramAccesses: number;
  fetch(pc: number): number;
  load(address: number, width: Width): number;
  store(address: number, value: number, width: Width): void;
  invalidate(csr: Csr): void;
}

/** What a load from a device takes. */
export function readCycles(address: number, width: Width): number {
  const slave = (address >>> 28) & 7;
  if (slave === Slave.flash) return (Cycles.flashHalfword * width) >> 1;
  return slave === 4 || slave === 5 ? 0 : Cycles.registerRead;
}

/**
 * An engine's way out to devices and CSRs. An engine counts a budget of cycles down and does not
 * watch for anything else: each call here brings the clock up to date and leaves a new budget,
 * which is zero if the engine must return before its next instruction.
 */
export class Gateway {
  budget = 0;
  busErrorsEnabled = false;
  /** Set when a loop seems to be polling a device. */
  sawPolling = false;
  /** With these in place, the interpreter sends every access here. */
  caches: Caches | undefined;

  /** The cycle at which the budget runs out. */
  private deadline = 0;
  private limit = 0;
  /** Flags, by a hash of the PC, the loads and stores that were not plain accesses to SDRAM. */
  private readonly slowSites = new Uint8Array(SITE_MASK + 1);
  /** The address and value of the last two reads, since a loop may watch two registers in turn. */
  private readonly lastReads = new Int32Array(4);
  private oldestRead = 0;
  private repeatedReads = 0;
  private pollLength = POLL_LENGTH;

  constructor(
    private readonly core: Core,
    private readonly bus: Bus,
  ) {}

  /** Grants a budget that ends at `limit` or at the next alarm. */
  open(limit: number): void {
    const { clock } = this.core;
    this.limit = limit;
    this.deadline = limit < clock.nextDue ? limit : clock.nextDue;
    this.budget = (this.deadline - clock.now) | 0;
  }

  /** Moves the clock to where the engine has got. */
  close(budget: number): void {
    this.budget = budget;
    this.core.clock.now = this.deadline - budget;
  }

  /** Makes the engine return when the current instruction ends. */
  cutShort(): void {
    this.limit = 0;
  }

  /** Polling that turns out not to be idle must go on for longer before it is reported again. */
  notePollingResult(wasIdle: boolean): void {
    if (wasIdle) this.pollLength = POLL_LENGTH;
    else if (this.sawPolling) this.pollLength = Math.min(2 * this.pollLength, LONGEST_POLL);
    this.sawPolling = false;
    this.repeatedReads = 0;
  }

  isSlowSite(pc: number): boolean {
    return this.slowSites[(pc >> 2) & SITE_MASK] !== 0;
  }

  markSlowSite(pc: number): void {
    this.slowSites[(pc >> 2) & SITE_MASK] = 1;
  }

  isGuarded(address: number): boolean {
    return this.busErrorsEnabled && address >>> 0 < GUARDED_SIZE;
  }

  fetch(pc: number): number {
    return this.bus.read(pc, 4) | 0;
  }

  /** Fetches the instruction that is about to run. */
  fetchToRun(pc: number, budget: number): number {
    const { caches, core } = this;
    core.state.pc = pc;
    this.close(budget);
    if (!caches) return this.fetch(pc);
    const word = caches.fetch(pc);
    this.budget = (this.deadline - core.clock.now) | 0;
    return word;
  }

  /** Unsigned, for widths below 4. */
  load(address: number, width: Width, pc: number, budget: number): number {
    this.enterBus(address, pc, budget);
    const { caches } = this;
    const value = (caches ? caches.load(address, width) : this.bus.read(address, width)) | 0;
    if (!isSdram(address)) this.watchForPolling(address, value);
    this.leave(caches ? 0 : readCycles(address, width));
    return value;
  }

  store(address: number, value: number, width: Width, pc: number, budget: number): void {
    this.enterBus(address, pc, budget);
    if (!this.isGuarded(address)) {
      if (this.caches) this.caches.store(address, value, width);
      else this.bus.write(address, value, width);
    }
    this.repeatedReads = 0;
    this.leave(0);
  }

  readCsr(csr: Csr, budget: number): number {
    this.enter(budget);
    this.leave(0);
    return this.core.readCsr(csr);
  }

  writeCsr(csr: Csr, value: number, budget: number): void {
    this.enter(budget);
    this.core.writeCsr(csr, value);
    if (this.core.debugUnit.state.armed) this.cutShort();
    const flushesCache = csr === Csr.ICC || csr === Csr.DCC;
    if (flushesCache) this.caches?.invalidate(csr);
    this.leave(flushesCache ? Cycles.cacheFlush : 0);
  }

  leaveHandler(link: number, budget: number): void {
    this.enter(budget);
    this.core.leaveHandler(link);
    this.leave(0);
  }

  private enter(budget: number): void {
    const { clock } = this.core;
    clock.now = this.deadline - budget;
    // A stall can carry an instruction past an alarm, which it must then see as having happened.
    if (clock.nextDue <= clock.now) clock.fireDueAlarms();
  }

  private enterBus(address: number, pc: number, budget: number): void {
    this.core.state.pc = pc;
    this.markSlowSite(pc);
    this.enter(budget);
    if (!this.isGuarded(address)) return;
    this.core.state.busError = true;
    this.cutShort();
  }

  private leave(extraCycles: number): void {
    const { clock } = this.core;
    clock.now += extraCycles;
    this.open(this.core.interruptDue || this.limit < clock.now ? clock.now : this.limit);
  }

  private watchForPolling(address: number, value: number): void {
    const { lastReads } = this;
    const at = (this.oldestRead ^= 2);
    if (address !== lastReads[at] || value !== lastReads[at + 1]) {
      lastReads[at] = address;
      lastReads[at + 1] = value;
      this.repeatedReads = 0;
    } else if (++this.repeatedReads === this.pollLength) {
      this.sawPolling = true;
      this.cutShort();
    }
  }
}
