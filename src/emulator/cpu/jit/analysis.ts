// What the emitter must know of a region's shape: nesting, live registers and budget checks.
import type { Instruction } from '../isa';
import type { Block } from './region';

/** A longer run without a budget check would leave too much to the interpreter before an alarm. */
const MAX_UNCHECKED_CYCLES = 120;

export interface Facts {
  /** The place in reverse postorder. */
  readonly order: number;
  dominator?: Block;
  forwardEntries: number;
  isLoopHead: boolean;
  /** The blocks that it dominates and that several edges lead to, the latest first. */
  readonly joins: Block[];
  checksBudget: boolean;
  /** The most cycles from its start to the next budget check or exit. */
  longestPath: number;
  /** A mask of the registers that may be read before they are written or reloaded. */
  live: number;
}

function registersRead({ definition, first, second }: Instruction): number {
  switch (definition.kind) {
    case 'compute':
      return (1 << first) | (definition.operand === 'register' ? 1 << second : 0);
    case 'store':
    case 'branch':
      return (1 << first) | (1 << second);
    case 'load':
      return 1 << first;
    case 'jump':
      return definition.direct ? 0 : 1 << first;
    case 'writeCsr':
      return 1 << second;
    default:
      return 0;
  }
}

function targetsOf(block: Block): Block[] {
  return block.edges.flatMap((edge) => edge.target ?? []);
}

function reversePostorder(entry: Block): Block[] {
  const seen = new Set<Block>();
  const finished: Block[] = [];
  const visit = (block: Block): void => {
    seen.add(block);
    for (const target of targetsOf(block)) if (!seen.has(target)) visit(target);
    finished.push(block);
  };
  visit(entry);
  return finished.reverse();
}

export class Analysis {
  private readonly blocks: Block[];
  private readonly facts = new Map<Block, Facts>();

  /** Turns each edge that enters a loop from the side into an exit; WebAssembly has no goto. */
  constructor(entry: Block) {
    this.blocks = reversePostorder(entry);
    this.blocks.forEach((block, order) =>
      this.facts.set(block, {
        order,
        forwardEntries: 0,
        isLoopHead: false,
        joins: [],
        checksBudget: order === 0,
        longestPath: 0,
        live: 0,
      }),
    );
    for (const block of this.blocks) this.followEdges(block);
    for (const block of [...this.blocks].reverse()) this.measure(block);
    while (this.spreadLiveness());
  }

  of(block: Block): Facts {
    return this.facts.get(block) as Facts;
  }

  private followEdges(block: Block): void {
    const { order, dominator, forwardEntries } = this.of(block);
    if (dominator && forwardEntries > 1) this.of(dominator).joins.unshift(block);
    for (const edge of block.edges) {
      if (!edge.target) continue;
      const target = this.of(edge.target);
      if (target.order > order) {
        target.forwardEntries++;
        target.dominator = this.commonDominator(target.dominator ?? block, block);
        target.checksBudget ||= block.ending === 'call';
      } else if (this.commonDominator(edge.target, block) === edge.target) {
        target.isLoopHead = target.checksBudget = true;
      } else edge.target = undefined;
    }
  }

  private commonDominator(first: Block, second: Block): Block {
    let [a, b] = [first, second];
    while (a !== b) {
      if (this.of(a).order > this.of(b).order) a = this.of(a).dominator as Block;
      else b = this.of(b).dominator as Block;
    }
    return a;
  }

  private measure(block: Block): void {
    const facts = this.of(block);
    const onward = block.edges.map(({ cycles, target }) => {
      const next = target && this.of(target);
      return cycles + (next && !next.checksBudget ? next.longestPath : 0);
    });
    const own = block.steps.reduce((sum, step) => sum + step.cycles, 0);
    facts.longestPath = own + Math.max(0, ...onward);
    facts.checksBudget ||= facts.longestPath > MAX_UNCHECKED_CYCLES;
  }

  private spreadLiveness(): boolean {
    let changed = false;
    for (const block of [...this.blocks].reverse()) {
      let live = 0;
      if (block.ending !== 'call')
        for (const target of targetsOf(block)) live |= this.of(target).live;
      for (let index = block.steps.length - 1; index >= 0; index--) {
        const { instruction } = block.steps[index];
        if (instruction.destination >= 0) live &= ~(1 << instruction.destination);
        live |= registersRead(instruction);
      }
      changed ||= live !== this.of(block).live;
      this.of(block).live = live;
    }
    return changed;
  }
}
