// Turns a region's graph into nested blocks and loops, along its dominator tree.
import { Op } from '../../wasm/code';
import { encodeModule } from '../../wasm/module';
import { type Comparison, Register } from '../isa';
import { Cycles } from '../timing';
import type { Watchpoint } from '../traps';
import { ExitFlag, importIndex, IMPORTS, REGION_SIGNATURE } from './abi';
import { Analysis } from './analysis';
import type { Block, Edge, Step } from './region';
import { COMPARISONS, Local, REGION_LOCALS, StepEmitter } from './step-emitter';

class FlowEmitter {
  /** The open constructs, innermost last, each with the block that a `br` to it reaches. */
  private readonly open: (Block | undefined)[] = [];

  constructor(
    private readonly analysis: Analysis,
    private readonly steps: StepEmitter,
  ) {}

  /** A block and all that it dominates. Every path through it ends in a branch or a return. */
  tree(block: Block): void {
    const { isLoopHead, joins } = this.analysis.of(block);
    const { code } = this.steps;
    if (isLoopHead) {
      this.steps.pay();
      code.loop();
      this.open.push(block);
    }
    for (const join of joins) {
      code.block();
      this.open.push(join);
    }
    this.body(block);
    for (let index = joins.length - 1; index >= 0; index--) {
      this.close();
      this.steps.unpaid = 0;
      this.tree(joins[index]);
    }
    if (isLoopHead) this.close();
  }

  private close(): void {
    this.steps.code.end();
    this.open.pop();
  }

  private body(block: Block): void {
    const { steps } = this;
    const { checksBudget, longestPath } = this.analysis.of(block);
    steps.needed = longestPath;
    if (checksBudget) steps.checkBudget(block.pc, block.hazards);
    steps.emitBlock(block.steps);

    const last = block.steps[block.steps.length - 1];
    const { ending, edges } = block;
    if (ending === 'call') return this.call(last, edges[0]);
    if (ending === 'computed') return this.computedJump(last);
    if (ending === 'inlinedCall') this.link(last);
    else if (ending === 'branch') this.sideTrack(this.condition(last), () => this.follow(edges[0]));
    else if (ending === 'inlinedReturn') {
      steps.readRegister(Register.ra);
      steps.code.i32(edges[0].pc);
      this.sideTrack(Op.i32Ne, () => this.computedJump(last));
    }
    this.follow(edges[edges.length - 1]);
  }

  /** Pushes a branch's operands, and gives the operation that compares them. */
  private condition({ instruction: { definition, first, second } }: Step): number {
    this.steps.readRegister(first);
    this.steps.readRegister(second);
    return COMPARISONS[(definition as { condition: Comparison }).condition];
  }

  /** A path that is taken if the comparison holds, and does not come back here. */
  private sideTrack(comparison: number, emitPath: () => void): void {
    const { unpaid, code } = this.steps;
    code.op(comparison).if();
    this.open.push(undefined);
    emitPath();
    this.close();
    this.steps.unpaid = unpaid;
  }

  private link(call: Step): void {
    this.steps.code.i32(call.pc + 4);
    this.steps.writeRegister(Register.ra);
  }

  private follow({ pc, hazards, cycles, target }: Edge): void {
    const { steps } = this;
    steps.unpaid += cycles;
    if (!target) steps.exit(pc, hazards, ExitFlag.none);
    else if (!this.open.includes(target)) this.tree(target);
    else {
      steps.pay();
      steps.code.br(this.open.length - 1 - this.open.lastIndexOf(target));
    }
  }

  private pushTarget({ pc, instruction }: Step): void {
    const { definition, first, immediate } = instruction;
    if (definition.kind === 'jump' && definition.direct) this.steps.code.i32(pc + immediate);
    else {
      this.steps.readRegister(first);
      this.steps.code.i32(~3).op(Op.i32And);
    }
  }

  private computedJump(step: Step): void {
    const { steps } = this;
    steps.unpaid += Cycles.pipelineFlush - 1;
    if (step.instruction.first >= Register.ea) {
      steps.code.i32(step.instruction.first);
      steps.callOut('leaveHandler');
    }
    this.pushTarget(step);
    steps.pushBudget();
    steps.code.op(Op.return);
  }

  /** Calls the guest's function as a host function, and goes on if it returns where it should. */
  private call(step: Step, onReturn: Edge): void {
    const { steps } = this;
    const { code } = steps;
    steps.unpaid += Cycles.pipelineFlush - 1;
    this.pushTarget(step);
    this.link(step);
    code.i32(onReturn.pc);
    steps.pushBudget();
    steps.unpaid = 0;
    code.get(Local.depth).call(importIndex('dispatch')).set(Local.budget);
    code.tee(Local.scratch).i32(onReturn.pc).op(Op.i32Ne);
    code.if().get(Local.scratch).get(Local.budget).op(Op.return).end();
    if (onReturn.target) steps.reload(this.analysis.of(onReturn.target).live);
    this.follow(onReturn);
  }
}

/** A module that exports the region as `run`. */
export function emitRegion(
  entry: Block,
  isSlowSite: (pc: number) => boolean,
  watchpoints: readonly Watchpoint[] = [],
): Uint8Array {
  const analysis = new Analysis(entry);
  const steps = new StepEmitter(isSlowSite, watchpoints);
  steps.reload(analysis.of(entry).live);
  new FlowEmitter(analysis, steps).tree(entry);
  const body = steps.code.op(Op.unreachable);
  const run = { exportAs: 'run', ...REGION_SIGNATURE, locals: REGION_LOCALS, body };
  return encodeModule([run], undefined, IMPORTS);
}
