import type { Block } from './region';

export function targetsOf(block: Block): Block[] {
  const targets: Block[] = [];
  for (const { target } of block.edges) if (target) targets.push(target);
  return targets;
}

function reversePostorder(entry: Block): Block[] {
  const seen = new Set<Block>();
  const finished: Block[] = [];
  const visit = (block: Block): void => {
    seen.add(block);
    for (const { target } of block.edges) if (target && !seen.has(target)) visit(target);
    finished.push(block);
  };
  visit(entry);
  return finished.reverse();
}

/** Which blocks lie on every forward path from the entry to another. */
export class Dominators {
  /** In reverse postorder: an edge to a block that is no later closes a loop. */
  readonly blocks: readonly Block[];

  private readonly orders = new Map<Block, number>();
  private readonly parents = new Map<Block, Block>();

  constructor(entry: Block) {
    this.blocks = reversePostorder(entry);
    this.blocks.forEach((block, order) => this.orders.set(block, order));
    for (const block of this.blocks)
      for (const { target } of block.edges)
        if (target && this.isBefore(block, target))
          this.parents.set(target, this.common(this.parents.get(target) ?? block, block));
  }

  isBefore(first: Block, second: Block): boolean {
    return (this.orders.get(first) as number) < (this.orders.get(second) as number);
  }

  /** The nearest dominator. */
  parentOf(block: Block): Block | undefined {
    return this.parents.get(block);
  }

  dominates(first: Block, second: Block): boolean {
    return this.common(first, second) === first;
  }

  private common(first: Block, second: Block): Block {
    let a = first;
    let b = second;
    while (a !== b) {
      if (this.isBefore(b, a)) a = this.parents.get(a) as Block;
      else b = this.parents.get(b) as Block;
    }
    return a;
  }
}
