import type { Clock } from '../clock';
import { type Caches, readCycles } from '../cpu/gateway';
import { Csr } from '../cpu/isa';
import { Cycles } from '../cpu/timing';
import type { Width } from '../device';
import { type Bus, isL2Flush, reachesSdram } from '../memory/bus';
import type { Design } from './design';
import type { Diagnostics } from './diagnostics';
import { L1Cache, LINE_WORDS, MISS } from './l1-cache';
import type { L2Bridge } from './l2-bridge';

/** What a miss costs besides its bus cycles: the pipeline is emptied and starts again. */
const RESTART_CYCLES = 5;
/** From a request on the system bus to the L2 bridge's answer, when it hits. */
const L2_HIT_CYCLES = 3;

/** The CPU's way to memory: two L1 caches, a write buffer, and the L2 bridge behind them. */
export class CpuCaches implements Caches {
  readonly state: {
    readonly code: L1Cache['state'];
    readonly data: L1Cache['state'];
    /** Until then a store that missed the L2 cache holds up the next load or store. */
    busFreeAt: number;
  };
  sdramAccesses = 0;

  private readonly code: L1Cache;
  private readonly data: L1Cache;
  private readonly readWord = (address: number): number => this.bus.read(address, 4);

  constructor(
    design: Design,
    private readonly clock: Clock,
    private readonly bus: Bus,
    private readonly l2: L2Bridge,
    private readonly diagnostics: Diagnostics,
    private readonly checkStartup: (address: number) => void,
  ) {
    this.code = new L1Cache(design);
    this.data = new L1Cache(design);
    this.state = { code: this.code.state, data: this.data.state, busFreeAt: 0 };
  }

  fetch(pc: number): number {
    let index = this.code.find(pc);
    if (index === MISS) index = this.refill(this.code, pc);
    const word = this.code.state.words[index];
    if (!reachesSdram(pc)) return word;
    if (word !== (this.bus.read(pc, 4) | 0))
      this.diagnostics.report('stale instruction: the code cache was not invalidated', pc);
    else if (this.l2.isStaleHere(pc, 4))
      this.diagnostics.report('stale instruction: the L2 cache was not flushed after DMA', pc);
    return word;
  }

  load(address: number, width: Width): number {
    this.checkAlignment(address, width);
    this.waitForBus();
    const value = address < 0 ? this.loadUncached(address, width) : this.loadCached(address, width);
    if (reachesSdram(address) && this.l2.isStaleHere(address & -width, width))
      this.diagnostics.report('stale read: the L2 cache was not flushed after DMA', address);
    return value;
  }

  store(address: number, value: number, width: Width): void {
    const { clock, l2 } = this;
    this.checkAlignment(address, width);
    this.waitForBus();
    const index = address < 0 ? MISS : this.data.find(address);
    if (index !== MISS) this.data.write(index, address, value, width);
    if (reachesSdram(address)) {
      const isFlush = isL2Flush(address);
      const hitAt = isFlush ? l2.flush(clock.now, address) : this.reachL2(address);
      if (!isFlush) l2.noteWrite(address & -width, width);
      this.state.busFreeAt = hitAt + 1 + Cycles.storeShadow;
    }
    this.bus.write(address, value, width);
  }

  invalidate(csr: Csr): void {
    (csr === Csr.ICC ? this.code : this.data).invalidate();
  }

  /** For the host, whose writes leave no stale copy. */
  forget(address: number, length: number): void {
    this.code.forget(address, length);
    this.data.forget(address, length);
  }

  private loadUncached(address: number, width: Width): number {
    const { clock } = this;
    if (reachesSdram(address)) clock.now = this.reachL2(address) + L2_HIT_CYCLES;
    const value = this.bus.read(address, width);
    clock.now += readCycles(address, width);
    return value;
  }

  private loadCached(address: number, width: Width): number {
    const { data, bus } = this;
    const index = data.find(address);
    if (index === MISS) return data.read(this.refill(data, address), address, width);
    const value = data.read(index, address, width);
    // Reading a volatile register to compare it would have an effect that the hit does not have.
    if (bus.isVolatile(address) || value !== bus.read(address, width))
      this.diagnostics.report('stale read: the data cache was not invalidated', address);
    return value;
  }

  private refill(cache: L1Cache, address: number): number {
    const { clock } = this;
    this.waitForBus();
    if (reachesSdram(address)) clock.now = this.reachL2(address) + L2_HIT_CYCLES + LINE_WORDS - 1;
    const index = cache.refill(address, this.readWord);
    clock.now += RESTART_CYCLES + LINE_WORDS * readCycles(address, 4);
    return index;
  }

  private reachL2(address: number): number {
    this.sdramAccesses++;
    this.checkStartup(address);
    return this.l2.fetch(this.clock.now, address);
  }

  private waitForBus(): void {
    const { clock, state } = this;
    if (clock.now < state.busFreeAt) clock.now = state.busFreeAt;
  }

  private checkAlignment(address: number, width: Width): void {
    if (address & (width - 1))
      this.diagnostics.report('misaligned load or store: the CPU drops the low bits', address);
  }
}
