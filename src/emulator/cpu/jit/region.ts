// Cuts a region's code into blocks of known cost, joined by edges.
import { divides, type Instruction, Opcode } from '../isa';
import { Cycles, type Hazards, issue, NO_HAZARDS, sameHazards } from '../timing';
import { type CodeReader, findScopes, isReturn, type Scope } from './scope';

export interface Step {
  readonly pc: number;
  readonly instruction: Instruction;
  readonly before: Hazards;
  readonly after: Hazards;
  /** With its stall. The further cycles of a branch or jump are not included. */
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

/**
 * How a block ends. A `branch` has a taken and an untaken edge, and a `computed` jump has none.
 * The edge of a `call` is followed when it returns, and that of an `inlinedReturn` if `ra` agrees.
 */
export type Ending = 'plain' | 'branch' | 'call' | 'inlinedCall' | 'inlinedReturn' | 'computed';

export interface Block {
  readonly pc: number;
  readonly hazards: Hazards;
  readonly steps: Step[];
  ending: Ending;
  edges: Edge[];
}

export interface Region {
  readonly entry: Block;
  /** The address of every instruction that the region depends on. */
  readonly addresses: readonly number[];
}

const FLUSH = Cycles.pipelineFlush - 1;
const PREDICTED = Cycles.predictedJump - 1;

/**
 * Jumps reach a label with no hazards. Code that falls into it can share their block, and keep
 * loops whole, if its hazards only cause a stall that can be paid ahead with nobody noticing.
 */
function costOfForgetting(
  { instructions }: Scope,
  pc: number,
  hazards: Hazards,
): number | undefined {
  const first = instructions.get(pc) as Instruction;
  const { kind } = first.definition;
  const [stall, remembered] = issue(first, hazards);
  const [, forgotten] = issue(first, NO_HAZARDS);
  if (sameHazards(remembered, forgotten) || kind === 'jump' || divides(first)) return stall;

  const second = instructions.get((pc + 4) | 0);
  // A store might rewrite the second instruction.
  if (!second || kind === 'store') return undefined;
  const [longer, afterRemembering] = issue(second, remembered);
  const [shorter, afterForgetting] = issue(second, forgotten);
  if (!sameHazards(afterRemembering, afterForgetting)) return undefined;
  if (longer === shorter) return stall;
  return kind === 'compute' && first.destination !== 0 ? stall + longer - shorter : undefined;
}

class BlockBuilder {
  private readonly blocks = new Map<string, Block>();

  constructor(
    private readonly scopes: readonly Scope[],
    private readonly exact: boolean,
  ) {}

  /** The same address makes a different block for different hazards, since its cost differs. */
  blockAt(scope: Scope, pc: number, hazards: Hazards): Block {
    const key = [
      this.scopes.indexOf(scope),
      pc,
      hazards.late,
      hazards.soon,
      hazards.busBusy,
    ].join();
    let block = this.blocks.get(key);
    if (!block) {
      block = { pc, hazards, steps: [], ending: 'plain', edges: [] };
      this.blocks.set(key, block);
      [block.ending, ...block.edges] = this.fill(scope, block);
    }
    return block;
  }

  private fill(scope: Scope, block: Block): [Ending, ...Edge[]] {
    let { pc, hazards } = block;
    for (let instruction; (instruction = scope.instructions.get(pc)); pc = (pc + 4) | 0) {
      if (block.steps.length > 0 && scope.labels.has(pc)) break;
      const [stall, left] = issue(instruction, hazards);
      const [cycles, after] = divides(instruction) ? [Cycles.divide, NO_HAZARDS] : [1, left];
      const step = { pc, instruction, cycles: stall + cycles, before: hazards, after };
      block.steps.push(step);
      if (['branch', 'jump'].includes(instruction.definition.kind))
        return this.endWith(scope, step);
      hazards = after;
    }
    return ['plain', this.edgeTo(scope, pc, 0, hazards)];
  }

  private endWith(scope: Scope, { pc, instruction, after }: Step): [Ending, ...Edge[]] {
    const { opcode, definition, immediate } = instruction;
    const [next, target] = [(pc + 4) | 0, (pc + immediate) | 0];
    const { caller } = scope;
    const callee = scope.inlined.get(pc);
    if (definition.kind === 'branch') {
      return immediate < 0
        ? ['branch', this.edgeTo(scope, target, PREDICTED), this.edgeTo(scope, next, FLUSH)]
        : ['branch', this.edgeTo(scope, target, FLUSH), this.edgeTo(scope, next, 0, after)];
    }
    if (opcode === Opcode.bi) return ['plain', this.edgeTo(scope, target, PREDICTED)];
    if (callee) return ['inlinedCall', this.edgeTo(callee, target, FLUSH)];
    if (opcode !== Opcode.b) return ['call', this.edgeTo(scope, next, 0)];
    if (!caller || !isReturn(instruction)) return ['computed'];
    return ['inlinedReturn', this.edgeTo(caller.scope, caller.pc, FLUSH)];
  }

  private edgeTo(scope: Scope, pc: number, cycles: number, hazards: Hazards = NO_HAZARDS): Edge {
    if (!scope.instructions.has(pc)) return { pc, hazards, cycles };
    const prepaid =
      scope.labels.has(pc) && !this.exact ? costOfForgetting(scope, pc, hazards) : undefined;
    if (prepaid === undefined)
      return { pc, hazards, cycles, target: this.blockAt(scope, pc, hazards) };
    const target = this.blockAt(scope, pc, NO_HAZARDS);
    return { pc, hazards: NO_HAZARDS, cycles: cycles + prepaid, target };
  }
}

/**
 * Nothing if the first instruction cannot be compiled. An `exact` region pays for nothing ahead, so
 * a debugger may stop it before any instruction and find the clock where the interpreter has it.
 */
export function findRegion(
  entry: number,
  read: CodeReader,
  wasCalled: boolean,
  exact: boolean,
): Region | undefined {
  const scopes = findScopes(entry, read, wasCalled);
  if (scopes[0].instructions.size === 0) return undefined;
  return {
    entry: new BlockBuilder(scopes, exact).blockAt(scopes[0], entry, NO_HAZARDS),
    addresses: scopes.flatMap((scope) => [...scope.instructions.keys()]),
  };
}
