import type { Width } from '../device';
import type { Design } from './design';

export const LINE_WORDS = 4;
const LINE_BITS = 4;
const EMPTY = -1;
export const MISS = -1;

/** One of the CPU's two caches. It keeps its own copy of the data, which nothing updates. */
export class L1Cache {
  readonly state: {
    readonly tags: Int32Array;
    readonly words: Int32Array;
    /** The ways take turns to be refilled. */
    nextWay: number;
  };

  private readonly sets: number;

  constructor({ l1Bytes, l1Ways }: Design) {
    const lines = l1Bytes >> LINE_BITS;
    this.sets = lines / l1Ways;
    const tags = new Int32Array(lines).fill(EMPTY);
    this.state = { tags, words: new Int32Array(lines * LINE_WORDS), nextWay: 0 };
  }

  /** The index of the word that holds this address, or MISS. Address bit 31 is ignored. */
  find(address: number): number {
    const { tags } = this.state;
    const tag = (address << 1) >>> (LINE_BITS + 1);
    for (let line = tag & (this.sets - 1); line < tags.length; line += this.sets)
      if (tags[line] === tag) return line * LINE_WORDS + ((address >> 2) & 3);
    return MISS;
  }

  /** Loads the line that holds this address, and returns what `find` would. */
  refill(address: number, readWord: (address: number) => number): number {
    const { state } = this;
    const tag = (address << 1) >>> (LINE_BITS + 1);
    const line = (tag & (this.sets - 1)) + state.nextWay * this.sets;
    state.nextWay = (state.nextWay + 1) % (state.tags.length / this.sets);
    state.tags[line] = tag;
    for (let word = 0; word < LINE_WORDS; word++)
      state.words[line * LINE_WORDS + word] = readWord((tag << LINE_BITS) + 4 * word);
    return this.find(address);
  }

  read(index: number, address: number, width: Width): number {
    return (this.state.words[index] << (8 * (address & 3 & -width))) >>> (32 - 8 * width);
  }

  write(index: number, address: number, value: number, width: Width): void {
    const { words } = this.state;
    const shift = 32 - 8 * (width + (address & 3 & -width));
    const mask = (-1 >>> (32 - 8 * width)) << shift;
    words[index] = (words[index] & ~mask) | ((value << shift) & mask);
  }

  /** Drops the lines that overlap a range. */
  forget(address: number, length: number): void {
    const { tags } = this.state;
    const first = (address << 1) >>> (LINE_BITS + 1);
    const last = ((address + length - 1) << 1) >>> (LINE_BITS + 1);
    for (let line = 0; line < tags.length; line++)
      if (tags[line] >= first && tags[line] <= last) tags[line] = EMPTY;
  }

  invalidate(): void {
    this.state.tags.fill(EMPTY);
  }
}
