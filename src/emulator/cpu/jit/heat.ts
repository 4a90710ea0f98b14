// Which entry points are worth compiling.

/** Cycles interpreted from an entry point before it is compiled, which takes the host longer still. */
export const HOT_CYCLES = 12_000;
/** Code that keeps changing must get ever hotter, up to 2^this times. */
const MAX_BACKOFF = 4;
/** The middle of a function waits 2^this times as long: compiling the whole may do away with the need. */
const MIDDLE_BACKOFF = 3;
/** What going in and out of the interpreter costs the host, in the same measure. */
const VISIT_CYCLES = 8;
const SLOT_MASK = 0xffff;

const slotOf = (pc: number): number => (pc >> 2) & SLOT_MASK;

/** Counters by a hash of the PC. A collision changes only when something is compiled. */
export class Heat {
  private readonly cycles = new Uint32Array(SLOT_MASK + 1);
  private readonly backoff = new Uint8Array(SLOT_MASK + 1);
  private readonly warmSlots: number[] = [];

  noteVisit(pc: number, cycles: number): void {
    const slot = slotOf(pc);
    if (this.cycles[slot] === 0) this.warmSlots.push(slot);
    this.cycles[slot] += cycles + VISIT_CYCLES;
  }

  exceeds(pc: number, hotCycles: number): boolean {
    const slot = slotOf(pc);
    return this.cycles[slot] >= hotCycles << this.backoff[slot];
  }

  /** True the first time, and the entry point must then get hotter. */
  postponeMiddle(pc: number): boolean {
    if (this.backoff[slotOf(pc)] >= MIDDLE_BACKOFF) return false;
    this.backoff[slotOf(pc)] = MIDDLE_BACKOFF;
    return true;
  }

  noteCompiled(pc: number): void {
    this.cycles[slotOf(pc)] = 1;
  }

  noteDropped(pc: number): void {
    this.backoff[slotOf(pc)] = Math.min(this.backoff[slotOf(pc)] + 1, MAX_BACKOFF);
  }

  /** Without this, a night's show would in the end compile every address that it ever stopped at. */
  cool(): void {
    for (const slot of this.warmSlots.splice(0))
      if ((this.cycles[slot] >>>= 1) > 0) this.warmSlots.push(slot);
  }
}
