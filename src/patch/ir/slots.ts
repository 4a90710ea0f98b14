import { OVERRUN_SLOT } from '../abi';
import type { ItemSlots } from './steps';

/** The patch's own bookkeeping, between the built-in variables and the patch's variables. */
export const BUDGET_SLOT = OVERRUN_SLOT + 1;
/** The address of the next page of buffer memory, and of the end of all pages. */
export const NEXT_PAGE_SLOT = OVERRUN_SLOT + 3;
export const POOL_END_SLOT = OVERRUN_SLOT + 4;
/** Three slots, so that two are aligned for the vertex which every PFPU run must write. */
export const DISCARD_SLOT = OVERRUN_SLOT + 5;

export const ITEM: ItemSlots = {
  index: OVERRUN_SLOT + 8,
  row: OVERRUN_SLOT + 9,
  count: OVERRUN_SLOT + 10,
  rows: OVERRUN_SLOT + 11,
  value1: OVERRUN_SLOT + 12,
  value2: OVERRUN_SLOT + 13,
};
/** Init and per-frame code draw from their own generator, so what is drawn on screen cannot steer them. */
export const RANDOM_STATE_SLOTS = { frame: OVERRUN_SLOT + 2, drawing: OVERRUN_SLOT + 14 };
const FIRST_FREE_SLOT = OVERRUN_SLOT + 15;

/** Hands out the slots and buffers of one patch. `init` clears them all. */
export class SlotAllocator {
  count = FIRST_FREE_SLOT;
  buffers = 0;

  allocate(): number {
    return this.count++;
  }

  allocateBuffer(): number {
    return this.buffers++;
  }
}

/** The variables that one piece of code can see. Any other name becomes a new variable. */
export class Scope {
  readonly slots = new Map<string, number>();
  private ownBuffer: number | undefined;

  constructor(
    private readonly allocator: SlotAllocator,
    /** Holds the variables for which `isGlobal` is true, and `gmegabuf`. */
    private readonly outer?: { readonly scope: Scope; isGlobal(name: string): boolean },
  ) {}

  slotOf(name: string): number {
    let slot = this.slots.get(name);
    if (slot === undefined) {
      slot = this.outer?.isGlobal(name) ? this.outer.scope.slotOf(name) : this.allocator.allocate();
      this.slots.set(name, slot);
    }
    return slot;
  }

  buffer(global: boolean): number {
    if (global && this.outer) return this.outer.scope.buffer(false);
    return (this.ownBuffer ??= this.allocator.allocateBuffer());
  }
}
