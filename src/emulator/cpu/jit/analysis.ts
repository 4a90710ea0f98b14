// What the emitter must know of a region's shape: nesting, loops' registers and budget checks.
import type { Instruction } from '../isa';
import type { Dominators } from './dominators';
import type { Block } from './region';

/** A longer run without a budget check would leave too much to the interpreter before an alarm. */
const MAX_UNCHECKED_CYCLES = 120;

export interface Facts {
  /** The blocks with a forward edge to it, once for each edge. */
  readonly sources: Block[];
  /** The blocks that jump back to it. With any, it is a loop's head. */
  readonly latches: Block[];
  /** The blocks that it dominates and that several edges lead to, the latest first. */
  readonly joins: Block[];
  checksBudget: boolean;
  /** The most cycles from its start to the next budget check or exit. */
  longestPath: number;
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

export class Analysis {
  private readonly facts = new Map<Block, Facts>();

  /** Each loop must have one way in. */
  constructor(private readonly dominators: Dominators) {
    const { blocks } = dominators;
    for (const block of blocks) {
      const checksBudget = block === blocks[0];
      this.facts.set(block, { sources: [], latches: [], joins: [], checksBudget, longestPath: 0 });
    }
    for (const block of blocks) this.followEdges(block);
    for (let index = blocks.length - 1; index >= 0; index--) this.measure(blocks[index]);
  }

  of(block: Block): Facts {
    return this.facts.get(block) as Facts;
  }

  /** A mask of the registers that a loop reads before it writes them, if it is an innermost one. */
  carriedBy(head: Block): number {
    const body = new Set([head, ...this.of(head).latches]);
    for (const block of body) {
      if (block.ending === 'call') return 0;
      if (block === head) continue;
      const { sources, latches } = this.of(block);
      if (latches.length > 0) return 0;
      for (const source of sources) body.add(source);
    }
    const writtenAfter = new Map<Block, number>();
    let carried = 0;
    for (const block of this.dominators.blocks) {
      if (!body.has(block)) continue;
      let written = block === head ? 0 : -1;
      for (const source of this.of(block).sources) written &= writtenAfter.get(source) ?? 0;
      for (const { instruction } of block.steps) {
        carried |= registersRead(instruction) & ~written;
        if (instruction.destination >= 0) written |= 1 << instruction.destination;
      }
      writtenAfter.set(block, written);
    }
    return carried;
  }

  private followEdges(block: Block): void {
    const parent = this.dominators.parentOf(block);
    if (parent && this.of(block).sources.length > 1) this.of(parent).joins.unshift(block);
    for (const { target } of block.edges) {
      if (!target) continue;
      const facts = this.of(target);
      const isForward = this.dominators.isBefore(block, target);
      (isForward ? facts.sources : facts.latches).push(block);
      facts.checksBudget ||= !isForward || block.ending === 'call';
    }
  }

  private measure(block: Block): void {
    const facts = this.of(block);
    for (const { cycles, target } of block.edges) {
      const next = target && this.of(target);
      const onward = cycles + (next && !next.checksBudget ? next.longestPath : 0);
      facts.longestPath = Math.max(facts.longestPath, onward);
    }
    for (const { cycles } of block.steps) facts.longestPath += cycles;
    facts.checksBudget ||= facts.longestPath > MAX_UNCHECKED_CYCLES;
  }
}
