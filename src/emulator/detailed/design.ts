/** Bytes in one burst of the memory bus, and in a line of the L2 and texel caches. */
export const BURST_BYTES = 32;
export const BURST_BITS = 5;

/** `shipped` is the Milkymist One; `2010` is the prototype that the SoC thesis measures. */
export type DesignName = 'shipped' | '2010';

/** What differs between the two memory systems. */
export interface Design {
  /** The system clock, as a multiple of the shipped board's. */
  readonly clockMultiplier: number;
  /** Of the instruction cache, and of the data cache. */
  readonly l1Bytes: number;
  readonly l1Ways: number;
  /** Bytes in one row of one bank of the SDRAM. */
  readonly rowBytes: number;
  /** Whether a request may start while the data of the one before is still to come. */
  readonly pipelinesRequests: boolean;
  /** Cycles from one command to the next of the same kind. */
  readonly readToRead: number;
  readonly writeToWrite: number;
  readonly texelCacheBytes: number;
  /** How many pixels ahead of the filter the texel cache asks for what it lacks. */
  readonly texelLookahead: number;
}

export const DESIGNS: Readonly<Record<DesignName, Design>> = {
  shipped: {
    clockMultiplier: 1,
    l1Bytes: 4096,
    l1Ways: 1,
    rowBytes: 4096,
    pipelinesRequests: true,
    readToRead: 4,
    writeToWrite: 5,
    texelCacheBytes: 32768,
    texelLookahead: 32,
  },
  2010: {
    clockMultiplier: 1.25,
    l1Bytes: 16384,
    l1Ways: 2,
    rowBytes: 2048,
    pipelinesRequests: false,
    readToRead: 5,
    writeToWrite: 4,
    texelCacheBytes: 16384,
    texelLookahead: 0,
  },
};
