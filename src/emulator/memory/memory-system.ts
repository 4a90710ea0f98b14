import type { Job, Pixel } from '../tmu/job';
import type { Sdram } from './sdram';

/** SDRAM as a unit on the memory bus sees it. */
export type PixelMemory = Pick<Sdram, 'read' | 'write'>;

export type SweepingUnit = 'vga' | 'videoIn' | 'expansion';

/** A pass over a buffer at a steady pace, in rows with pauses between them. Times are cycles. */
export interface Sweep {
  readonly address: number;
  readonly bytes: number;
  readonly startAt: number;
  readonly rowBytes: number;
  readonly rowCycles: number;
  readonly byteCycles: number;
}

/** What devices tell the detailed model of their DMA. The fast model has no memory system. */
export interface MemorySystem {
  /** For units that bypass the L2 cache. */
  readonly chips: PixelMemory;
  /** Comes before an access through the L2 cache. Returns the cycles lost to misses. */
  throughBridge(unit: string, address: number, length: number, isWrite: boolean): number;
  /** The same, for the vertices of a mesh. */
  meshThroughBridge(
    unit: string,
    address: number,
    columns: number,
    rows: number,
    isWrite: boolean,
  ): number;
  /** Puts a unit's traffic on the memory bus, in place of its last. It moves no data. */
  sweep(unit: SweepingUnit, sweep: Sweep): void;
  /** Draws a job, and starts its traffic. Returns the last pixel drawn. */
  drawTmuJob(job: Job): Pixel | undefined;
  /** The least that the job in progress still needs: ask again then, until it is 0. */
  tmuCyclesLeft(): number;
}
