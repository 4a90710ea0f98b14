// Loads and stores near one another, as in a prologue or a copy loop, share one address check.
import { CODE_LINE_BITS } from '../../memory/layout';
import type { Step } from './region';

/** A group lies within two lines of the code map, whose flags one 16-bit load fetches. */
const MAX_SPAN = 1 << CODE_LINE_BITS;

/** Accesses of one block through one value of a base register. */
export interface AccessGroup {
  readonly first: Step;
  readonly base: number;
  /** The bytes touched, from the base. */
  start: number;
  end: number;
  /** The base must be a multiple of this. */
  alignment: number;
  stores: boolean;
}

export function groupAccesses(
  steps: readonly Step[],
  isSlowSite: (pc: number) => boolean,
): Map<Step, AccessGroup> {
  const groups = new Map<Step, AccessGroup>();
  const open = new Map<number, AccessGroup>();
  for (const step of steps) {
    const { definition, first: base, immediate, destination } = step.instruction;
    if (
      (definition.kind === 'load' || definition.kind === 'store') &&
      !isSlowSite(step.pc) &&
      immediate % definition.width === 0
    ) {
      const [start, end] = [immediate, immediate + definition.width];
      let group = open.get(base);
      if (!group || Math.max(end, group.end) - Math.min(start, group.start) > MAX_SPAN - 4) {
        group = { first: step, base, start, end, alignment: 1, stores: false };
        open.set(base, group);
      }
      group.start = Math.min(group.start, start);
      group.end = Math.max(group.end, end);
      group.alignment = Math.max(group.alignment, definition.width);
      group.stores ||= definition.kind === 'store';
      groups.set(step, group);
    }
    open.delete(destination);
  }
  // The check takes the alignment from the group's end.
  for (const group of groups.values())
    group.end = (group.end + group.alignment - 1) & -group.alignment;
  return groups;
}
