import { SDRAM_BASE } from '../memory/bus';
import { SDRAM_MASK } from '../memory/layout';
import type { Job } from '../tmu/job';
import type { Probe } from '../tmu/scalar-renderer';
import { LINE_CYCLES, rectangleCycles } from '../tmu/timing';
import { BURST_BITS } from './design';
import type { Diagnostics } from './diagnostics';
import type { L2Bridge } from './l2-bridge';
import type { TexelCache } from './texel-cache';

/** In the low bits of a burst's address. */
export const WRITES = 1;
const NONE = -1;
/** Bursts past this many in one job are not timed. A full screen at its worst has fewer. */
const MAX_BURSTS = 1 << 23;

/** Follows a job as it is drawn, and lists the bursts that it needs and when. */
export class TmuTrace implements Probe {
  /** Pairs of a cycle of the pipeline, were it never to stall, and an address. */
  readonly texelBursts: number[] = [];
  readonly targetBursts: number[] = [];

  private cycle = 0;
  private rowStart = 0;
  private targetBurst = NONE;
  private readonly channels = new Int32Array(4);
  private readonly noteMiss = (address: number): void => this.list(this.texelBursts, address);

  constructor(
    private readonly job: Job,
    private readonly cache: TexelCache,
    private readonly l2: L2Bridge,
    private readonly diagnostics: Diagnostics,
  ) {
    cache.clear();
  }

  startRow(rectangle: number, line: number): void {
    const { job } = this;
    this.rowStart = rectangle * rectangleCycles(job) + line * (job.x.size + LINE_CYCLES);
  }

  sample(step: number, address: number, right: boolean, below: boolean): void {
    const { channels } = this;
    const pitch = 2 * this.job.textureWidth;
    let count = 0;
    channels[count++] = address;
    if (right) channels[count++] = address + 2;
    if (below) channels[count++] = address + pitch;
    if (right && below) channels[count++] = address + pitch + 2;
    this.cycle = this.rowStart + step;
    this.cache.lookUp(channels, count, this.noteMiss);
    for (let channel = 0; channel < count; channel++) this.checkFresh(channels[channel]);
  }

  plot(address: number, readsTarget: boolean): void {
    if (readsTarget) this.checkFresh(address);
    const burst = (address & SDRAM_MASK) >> BURST_BITS;
    if (burst === this.targetBurst) return;
    this.closeBurst();
    this.targetBurst = burst;
    if (readsTarget) this.list(this.targetBursts, burst << BURST_BITS);
  }

  /** The write buffer lets a burst go when the next one starts, or the job ends. */
  closeBurst(): void {
    if (this.targetBurst !== NONE)
      this.list(this.targetBursts, (this.targetBurst << BURST_BITS) | WRITES);
  }

  private list(bursts: number[], address: number): void {
    if (bursts.length < 2 * MAX_BURSTS) bursts.push(this.cycle, address);
  }

  private checkFresh(address: number): void {
    if (!this.l2.isStaleInChips(address, 2)) return;
    const cause = 'stale read by the TMU: the L2 cache was not flushed before it started';
    this.diagnostics.report(cause, SDRAM_BASE + (address & SDRAM_MASK));
  }
}
