// WebAssembly has no goto, so each loop must have one way in. Compilers often give it two.
import { Dominators, targetsOf } from './dominators';
import type { Block, Edge } from './region';

const MAX_COPIED_STEPS = 120;
const MAX_ROUNDS = 12;

interface SideEntry {
  readonly from: Block;
  readonly edge: Edge;
}

function sideEntries(dominators: Dominators): SideEntry[] {
  const found: SideEntry[] = [];
  for (const from of dominators.blocks)
    for (const edge of from.edges) {
      const { target } = edge;
      if (target && dominators.isBefore(target, from) && !dominators.dominates(target, from))
        found.push({ from, edge });
    }
  return found;
}

/** The blocks on the way from the edge round to one that dominates it. */
function wayRound({ from, edge }: SideEntry, dominators: Dominators): Block[] {
  const start = edge.target as Block;
  const reached = new Set([start]);
  for (const block of reached)
    for (const target of targetsOf(block))
      if (!dominators.dominates(target, from)) reached.add(target);

  const way = new Set<Block>();
  const leadsRound = (target: Block): boolean =>
    way.has(target) || (!reached.has(target) && dominators.isBefore(start, target));
  for (let size = -1; size !== way.size;) {
    size = way.size;
    for (const block of reached) if (targetsOf(block).some(leadsRound)) way.add(block);
  }
  return [...way.add(start)];
}

function leadThroughCopies(edge: Edge, blocks: readonly Block[]): void {
  const copies = new Map(blocks.map((block) => [block, { ...block }]));
  for (const copy of copies.values())
    copy.edges = copy.edges.map((each) => ({
      ...each,
      target: copies.get(each.target as Block) ?? each.target,
    }));
  edge.target = copies.get(edge.target as Block);
}

/** Gives a second way into a loop its own copy of the blocks, or failing that makes it an exit. */
export function untangle(entry: Block): Dominators {
  let room = MAX_COPIED_STEPS;
  for (let round = 0; ; round++) {
    const dominators = new Dominators(entry);
    const entries = sideEntries(dominators);
    if (entries.length === 0) return dominators;
    if (round >= MAX_ROUNDS) {
      for (const { edge } of entries) edge.target = undefined;
      continue;
    }
    const way = wayRound(entries[0], dominators);
    const size = way.reduce((sum, { steps }) => sum + steps.length, 0);
    if (size > room) entries[0].edge.target = undefined;
    else {
      leadThroughCopies(entries[0].edge, way);
      room -= size;
    }
  }
}
