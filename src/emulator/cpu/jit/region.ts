// Finds the code that is reachable from an entry point, and cuts it into blocks of known cost.
import { decode, type Instruction, Opcode } from '../isa';
import { Cycles, type Hazards, issue, NO_HAZARDS, sameHazards } from '../timing';

const MAX_INSTRUCTIONS = 400;

export interface Step {
  readonly pc: number;
  readonly instruction: Instruction;
  readonly before: Hazards;
  readonly after: Hazards;
  /** With its stall. A branch's further cycles belong to its edges. */
  readonly cycles: number;
}

export interface Edge {
  readonly pc: number;
  readonly hazards: Hazards;
  /** Paid on the way. */
  readonly cycles: number;
  /** Absent where the edge leaves the region. */
  target?: Block;
}

export interface Block {
  readonly pc: number;
  readonly hazards: Hazards;
  readonly steps: Step[];
  /** For a branch, taken and then untaken; for a call, the return; none for a computed jump. */
  readonly edges: Edge[];
}

export interface Region {
  readonly entry: Block;
  /** The address of every instruction that the region depends on. */
  readonly addresses: readonly number[];
}

/** Gives the word at an address, or nothing if the JIT must leave it to the interpreter. */
export type CodeReader = (pc: number) => number | undefined;

function successors(pc: number, { definition, immediate }: Instruction): number[] {
  const [next, target] = [(pc + 4) | 0, (pc + immediate) | 0];
  if (definition.kind === 'branch') return [next, target];
  if (definition.kind !== 'jump' || definition.links) return [next];
  return definition.direct ? [target] : [];
}

class RegionBuilder {
  readonly instructions = new Map<number, Instruction>();
  /** Addresses that a jump leads to. */
  private readonly labels = new Set<number>();
  private readonly blocks = new Map<string, Block>();

  constructor(entry: number, read: CodeReader) {
    this.labels.add(entry);
    const starts = [entry];
    for (const start of starts) {
      let pc: number | undefined = start;
      while (pc !== undefined && !this.instructions.has(pc)) {
        const word = this.instructions.size < MAX_INSTRUCTIONS ? read(pc) : undefined;
        if (word === undefined || word >>> 26 === Opcode.raise) break;
        const instruction = decode(word);
        this.instructions.set(pc, instruction);
        const next = successors(pc, instruction);
        if (instruction.definition.kind === 'branch' || instruction.opcode === Opcode.bi) {
          starts.push(next[next.length - 1]);
          this.labels.add(next.pop() as number);
        }
        pc = next.at(0);
      }
    }
  }

  /** The same address makes a different block for different hazards, since its cost differs. */
  blockAt(pc: number, hazards: Hazards): Block {
    const key = `${pc},${hazards.late},${hazards.soon},${hazards.busBusy}`;
    let block = this.blocks.get(key);
    if (!block) {
      block = { pc, hazards, steps: [], edges: [] };
      this.blocks.set(key, block);
      this.fill(block);
    }
    return block;
  }

  private fill(block: Block): void {
    let { pc, hazards } = block;
    for (let instruction; (instruction = this.instructions.get(pc));) {
      if (block.steps.length > 0 && this.labels.has(pc)) break;
      const [stall, after] = issue(instruction, hazards);
      const divides = instruction.opcode === Opcode.divu || instruction.opcode === Opcode.modu;
      const cycles = stall + (divides ? Cycles.divide : 1);
      const step = {
        pc,
        instruction,
        cycles,
        before: hazards,
        after: divides ? NO_HAZARDS : after,
      };
      block.steps.push(step);
      if (instruction.definition.kind === 'branch' || instruction.definition.kind === 'jump') {
        block.edges.push(...this.edgesAfter(step));
        return;
      }
      pc = (pc + 4) | 0;
      hazards = step.after;
    }
    block.edges.push(this.edgeTo(pc, hazards, 0));
  }

  private edgesAfter({ pc, instruction, after }: Step): Edge[] {
    const { definition, immediate } = instruction;
    const [next, target] = [(pc + 4) | 0, (pc + immediate) | 0];
    const predicted = (): Edge => this.edgeTo(target, NO_HAZARDS, Cycles.predictedJump - 1);
    const flushed = (to: number): Edge => this.edgeTo(to, NO_HAZARDS, Cycles.pipelineFlush - 1);
    if (definition.kind === 'jump') {
      if (definition.links) return [this.edgeTo(next, NO_HAZARDS, 0)];
      return definition.direct ? [predicted()] : [];
    }
    return immediate < 0
      ? [predicted(), flushed(next)]
      : [flushed(target), this.edgeTo(next, after, 0)];
  }

  private edgeTo(pc: number, hazards: Hazards, cycles: number): Edge {
    if (!this.instructions.has(pc)) return { pc, hazards, cycles };
    const prepaid = this.labels.has(pc) ? this.costOfForgetting(pc, hazards) : undefined;
    if (prepaid === undefined) return { pc, hazards, cycles, target: this.blockAt(pc, hazards) };
    const target = this.blockAt(pc, NO_HAZARDS);
    return { pc, hazards: NO_HAZARDS, cycles: cycles + prepaid, target };
  }

  /**
   * Jumps reach a label with no hazards. Code that falls into it can share their block, and keep
   * loops whole, if its hazards only cause a stall that can be paid ahead with nobody noticing.
   */
  private costOfForgetting(pc: number, hazards: Hazards): number | undefined {
    const first = this.instructions.get(pc) as Instruction;
    const [stall, remembered] = issue(first, hazards);
    const [, forgotten] = issue(first, NO_HAZARDS);
    if (sameHazards(remembered, forgotten)) return stall;

    const second = this.instructions.get((pc + 4) | 0);
    const { kind } = first.definition;
    if (kind === 'jump') return stall;
    // A store might rewrite the second instruction.
    if (!second || kind === 'store') return undefined;
    const [longer, afterRemembering] = issue(second, remembered);
    const [shorter, afterForgetting] = issue(second, forgotten);
    if (!sameHazards(afterRemembering, afterForgetting)) return undefined;
    if (longer === shorter) return stall;
    const unobserved = kind === 'compute' && ![Opcode.divu, Opcode.modu].includes(first.opcode);
    return unobserved && first.destination !== 0 ? stall + longer - shorter : undefined;
  }
}

/** Nothing if the first instruction cannot be compiled. */
export function findRegion(entry: number, read: CodeReader): Region | undefined {
  const builder = new RegionBuilder(entry, read);
  if (builder.instructions.size === 0) return undefined;
  return {
    entry: builder.blockAt(entry, NO_HAZARDS),
    addresses: [...builder.instructions.keys()],
  };
}
