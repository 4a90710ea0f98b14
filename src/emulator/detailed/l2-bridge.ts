import type { Width } from '../device';
import { SDRAM_BASE } from '../memory/bus';
import { SDRAM_MASK } from '../memory/layout';
import type { PixelMemory } from '../memory/memory-system';
import type { Sdram } from '../memory/sdram';
import { BURST_BITS, BURST_BYTES } from './design';
import type { Diagnostics } from './diagnostics';
import type { Fml } from './fml';

const LINES = 512;
const EMPTY = -1;
const CLEAN = -1;
/** Steps of the bridge's state machine around a burst. */
const BEFORE_WRITE_BACK = 1;
const AFTER_WRITE_BACK = 3;
const BEFORE_REFILL = 3;
const AFTER_REFILL = 5;

const burstOf = (address: number): number => (address & SDRAM_MASK) >> BURST_BITS;
const byteMask = (address: number, length: number): number =>
  (-1 >>> (32 - length)) << (address % BURST_BYTES);

/**
 * The write-back cache between the system bus and the SDRAM.
 *
 * `Sdram` always holds what the system bus sees. Where the chips hold something else, because only
 * one side has been written, their bytes are kept here; the bridge shows them to the units that
 * bypass it, and so knows every stale read and lost write.
 */
export class L2Bridge implements PixelMemory {
  readonly state = {
    tags: new Int32Array(LINES).fill(EMPTY),
    /** The PC of the store that made each line dirty, or CLEAN. */
    dirtiedBy: new Int32Array(LINES).fill(CLEAN),
    /** For each line, a bit for each byte that is newer in the cache, or newer in the chips. */
    newerHere: new Int32Array(LINES),
    newerInChips: new Int32Array(LINES),
    chips: new Uint8Array(LINES * BURST_BYTES),
  };

  constructor(
    private readonly sdram: Sdram,
    private readonly fml: Fml,
    private readonly diagnostics: Diagnostics,
  ) {}

  /** Brings an address's line in. Returns the cycle at which the access can go on as a hit. */
  fetch(at: number, address: number): number {
    const burst = burstOf(address);
    const line = burst % LINES;
    if (this.state.tags[line] === burst) return at;
    const emptyAt = this.flush(at, address);
    this.state.tags[line] = burst;
    return this.fml.transfer(emptyAt + BEFORE_REFILL, burst << BURST_BITS, false) + AFTER_REFILL;
  }

  /** Empties the line that an address maps to, whatever it holds. Returns when that is done. */
  flush(at: number, address: number): number {
    const { state } = this;
    const line = burstOf(address) % LINES;
    const base = state.tags[line] << BURST_BITS;
    const isDirty = state.dirtiedBy[line] !== CLEAN;
    if (state.newerInChips[line] !== 0) this.settle(line, base, isDirty);
    state.tags[line] = EMPTY;
    state.dirtiedBy[line] = CLEAN;
    state.newerHere[line] = state.newerInChips[line] = 0;
    return isDirty ? this.fml.transfer(at + BEFORE_WRITE_BACK, base, true) + AFTER_WRITE_BACK : at;
  }

  /** Comes after `fetch` and before the write itself, which must stay within one line. */
  noteWrite(address: number, length: number): void {
    const { state } = this;
    const offset = address & SDRAM_MASK;
    const line = burstOf(offset) % LINES;
    const known = state.newerHere[line] | state.newerInChips[line];
    for (let at = offset; at < offset + length; at++)
      if (!(known & (1 << at))) state.chips[at % state.chips.length] = this.sdram.read(at, 1);
    state.newerHere[line] |= byteMask(offset, length);
    state.newerInChips[line] &= ~byteMask(offset, length);
    if (state.dirtiedBy[line] === CLEAN) state.dirtiedBy[line] = this.diagnostics.pc;
  }

  /** Whether the system bus would miss something that DMA has written to these bytes. */
  isStaleHere(address: number, length: number): boolean {
    return this.differs(this.state.newerInChips, address & SDRAM_MASK, length);
  }

  /** Whether DMA would miss something that the system bus has written to these bytes. */
  isStaleInChips(address: number, length: number): boolean {
    return this.differs(this.state.newerHere, address & SDRAM_MASK, length);
  }

  /** For the host, whose writes reach both sides at once. */
  makeCoherent(address: number, length: number): void {
    const { tags, newerHere, newerInChips } = this.state;
    const start = address & SDRAM_MASK;
    tags.forEach((tag, line) => {
      const from = Math.max(start, tag << BURST_BITS);
      const to = Math.min(start + length, (tag + 1) << BURST_BITS);
      if (from >= to) return;
      newerHere[line] &= ~byteMask(from, to - from);
      newerInChips[line] &= ~byteMask(from, to - from);
    });
  }

  /** What a unit on the memory bus reads. */
  read(address: number, width: Width): number {
    const { tags, newerHere, newerInChips, chips } = this.state;
    const offset = address & SDRAM_MASK & -width;
    const line = burstOf(offset) % LINES;
    if (tags[line] !== burstOf(offset)) return this.sdram.read(offset, width);
    const known = newerHere[line] | newerInChips[line];
    let value = 0;
    for (let at = offset; at < offset + width; at++)
      value =
        (value << 8) | (known & (1 << at) ? chips[at % chips.length] : this.sdram.read(at, 1));
    return value >>> 0;
  }

  /** What a unit on the memory bus writes. */
  write(address: number, value: number, width: Width): void {
    const { tags, newerHere, newerInChips, chips } = this.state;
    const offset = address & SDRAM_MASK & -width;
    const line = burstOf(offset) % LINES;
    if (tags[line] !== burstOf(offset)) return this.sdram.write(offset, value, width);
    for (let byte = 0; byte < width; byte++)
      chips[(offset + byte) % chips.length] = value >> (8 * (width - 1 - byte));
    newerInChips[line] |= byteMask(offset, width);
    newerHere[line] &= ~byteMask(offset, width);
  }

  private differs(masks: Int32Array, offset: number, length: number): boolean {
    const { tags, chips } = this.state;
    const line = burstOf(offset) % LINES;
    if (masks[line] === 0 || tags[line] !== burstOf(offset)) return false;
    for (let at = offset; at < offset + length; at++)
      if (masks[line] & (1 << at) && chips[at % chips.length] !== this.sdram.read(at, 1))
        return true;
    return false;
  }

  /** A clean line gives way to what DMA wrote under it; a dirty one is written over that. */
  private settle(line: number, base: number, isDirty: boolean): void {
    const { chips, dirtiedBy } = this.state;
    for (let at = base; at < base + BURST_BYTES; at++) {
      if (!this.isStaleHere(at, 1)) continue;
      if (isDirty) {
        const cause = 'lost write: a dirty L2 line was written back over what DMA had stored';
        return this.diagnostics.report(cause, SDRAM_BASE + at, dirtiedBy[line]);
      }
      this.sdram.write(at, chips[at % chips.length], 1);
    }
  }
}
