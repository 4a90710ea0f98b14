import type { SetListEntry, Show } from '../show/show';

/** A shuffled order that depends on the seed alone (Fisher-Yates over a 32-bit LCG). */
function shuffledOrder(length: number, seed: number): number[] {
  const order = Array.from({ length }, (_, index) => index);
  let state = seed;
  for (let last = length - 1; last > 0; last--) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x45d9f3b) >>> 0;
    const other = Math.floor((mixed / 2 ** 32) * (last + 1));
    [order[last], order[other]] = [order[other], order[last]];
  }
  return order;
}

/** The place in the set list. Shuffled or not, every entry plays once before any plays again. */
export class SetListCursor {
  /** The index of the entry last chosen, or -1. */
  position = -1;
  private entries: readonly SetListEntry[] = [];
  private order: number[] = [];
  private orderKey = '';

  get entry(): SetListEntry | undefined {
    return this.entries[this.position];
  }

  /** Takes on an edited show, staying with the same entry wherever it has moved. */
  follow({ setList, advance }: Show): void {
    if (setList !== this.entries && this.entry) this.position = this.placeIn(setList);
    this.entries = setList;
    const key = `${setList.length} ${advance.shuffle} ${advance.seed}`;
    if (key === this.orderKey) return;
    this.orderKey = key;
    this.order = advance.shuffle
      ? shuffledOrder(setList.length, advance.seed)
      : [...setList.keys()];
  }

  /** The index of the nearest usable entry in a direction, wrapping round; -1 if there is none. */
  neighbour(direction: 1 | -1, usable: (entry: SetListEntry) => boolean): number {
    const { length } = this.order;
    const here = this.order.indexOf(this.position);
    const start = here < 0 && direction < 0 ? 0 : here;
    for (let distance = 1; distance <= length; distance++) {
      const index = this.order[(start + direction * distance + length) % length];
      if (usable(this.entries[index])) return index;
    }
    return -1;
  }

  private placeIn(edited: readonly SetListEntry[]): number {
    const moved = edited.indexOf(this.entries[this.position]);
    if (moved >= 0) return moved;
    // The entry was changed where it stands, or else removed: then carry on from the one before.
    if (edited.length === this.entries.length) return this.position;
    return this.position === 0 ? -1 : edited.indexOf(this.entries[this.position - 1]);
  }
}
