import { SDRAM_MASK } from '../memory/layout';
import { BURST_BITS } from './design';

const EMPTY = -1;

/** The tags of the TMU's direct-mapped texel cache, with the counters that the 2010 unit had. */
export class TexelCache {
  requests = 0;
  hits = 0;

  private readonly tags: Int32Array;

  constructor(bytes: number) {
    this.tags = new Int32Array(bytes >> BURST_BITS);
  }

  get lines(): number {
    return this.tags.length;
  }

  /** Each job starts with this. */
  clear(): void {
    this.tags.fill(EMPTY);
    this.requests = this.hits = 0;
  }

  /** Looks up the texels of one pixel all at once, then fetches each line that was missing. */
  lookUp(addresses: Int32Array, count: number, onMiss: (address: number) => void): void {
    const { tags } = this;
    const lineMask = tags.length - 1;
    let hits = 0;
    for (let channel = 0; channel < count; channel++) {
      const burst = (addresses[channel] & SDRAM_MASK) >> BURST_BITS;
      if (tags[burst & lineMask] === burst) hits++;
    }
    this.requests += count;
    this.hits += hits;
    for (let channel = 0; hits < count && channel < count; channel++) {
      const burst = (addresses[channel] & SDRAM_MASK) >> BURST_BITS;
      if (tags[burst & lineMask] === burst) continue;
      tags[burst & lineMask] = burst;
      onMiss(burst << BURST_BITS);
    }
  }
}
