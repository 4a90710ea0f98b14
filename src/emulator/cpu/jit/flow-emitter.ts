// Turns a region's graph into nested blocks and loops, along its dominator tree.
import { Op } from '../../wasm/code';
import { type Comparison, Register } from '../isa';
import { Cycles, NO_HAZARDS } from '../timing';
import type { Watchpoint } from '../traps';
import { ExitFlag } from './abi';
import { Analysis } from './analysis';
import { type Arm, findChoice } from './choices';
import type { Block, Edge, Step } from './region';
import { type EmittedRegion, Local, RegionCode } from './region-code';
import { COMPARISONS, StepEmitter } from './step-emitter';
import { untangle } from './untangle';

/** An open construct of WebAssembly's. */
interface Label {
  /** Where a `br` to it leads. */
  readonly target?: Block;
  readonly isLoop?: boolean;
  /** The registers that are held there: a loop demands them, and a join takes what all bring. */
  held: number;
}

function directTarget({ pc, instruction }: Step): number | undefined {
  const { definition, immediate } = instruction;
  return definition.kind === 'jump' && definition.direct ? (pc + immediate) | 0 : undefined;
}

class FlowEmitter {
  /** Innermost last. */
  private readonly open: Label[] = [];

  constructor(
    private readonly analysis: Analysis,
    private readonly code: RegionCode,
    private readonly steps: StepEmitter,
  ) {}

  /** A block and all that it dominates. Every path through it ends in a branch or a return. */
  tree(block: Block): void {
    const { latches, joins } = this.analysis.of(block);
    const { code } = this;
    if (latches.length > 0) {
      const held = this.analysis.carriedBy(block);
      code.pay();
      code.hold(held);
      code.loop().held = held;
      this.open.push({ target: block, isLoop: true, held });
    }
    for (const target of joins) {
      code.block();
      this.open.push({ target, held: -1 });
    }
    this.body(block);
    for (let index = joins.length - 1; index >= 0; index--) {
      code.held = this.close().held;
      code.unpaid = 0;
      this.tree(joins[index]);
    }
    if (latches.length > 0) this.close();
  }

  private close(): Label {
    this.code.end();
    return this.open.pop() as Label;
  }

  private body(block: Block): void {
    const { code } = this;
    const { checksBudget, longestPath } = this.analysis.of(block);
    code.needed = longestPath;
    if (checksBudget) code.checkBudget(block.pc, block.hazards);
    this.steps.emitBlock(block.steps);

    const last = block.steps[block.steps.length - 1];
    const { ending, edges } = block;
    if (ending === 'call') return this.call(last, edges[0]);
    if (ending === 'computed') return this.computedJump(last);
    if (ending === 'inlinedCall') this.link(last);
    else if (ending === 'branch') {
      const choice = findChoice(block, this.analysis);
      this.pushCondition(last);
      if (choice) return this.choose(choice[0], choice[1]);
      this.sideTrack(() => this.follow(edges[0]));
    } else if (ending === 'inlinedReturn') {
      code.readRegister(Register.ra).i32(edges[0].pc).op(Op.i32Ne);
      this.sideTrack(() => this.computedJump(last));
    }
    this.follow(edges[edges.length - 1]);
  }

  private pushCondition({ instruction: { definition, first, second } }: Step): void {
    this.code.readRegister(first).readRegister(second);
    this.code.op(COMPARISONS[(definition as { condition: Comparison }).condition]);
  }

  /** A path that is taken if the condition holds, and does not come back here. */
  private sideTrack(emitPath: () => void): void {
    const { code } = this;
    const { unpaid, held } = code;
    code.if();
    this.open.push({ held });
    emitPath();
    this.close();
    code.unpaid = unpaid;
    code.held = held;
  }

  private choose(taken: Arm, untaken: Arm): void {
    const { code, steps } = this;
    code.set(Local.scratch);
    steps.emitGuarded(taken.steps, true);
    steps.emitGuarded(untaken.steps, false);
    code
      .get(Local.budget)
      .i32(code.unpaid + taken.cycles)
      .i32(code.unpaid + untaken.cycles);
    code.get(Local.scratch).op(Op.select).op(Op.i32Sub).set(Local.budget);
    code.unpaid = 0;
    this.goTo(taken.target as Block);
  }

  private link(call: Step): void {
    this.code.i32(call.pc + 4).writeRegister(Register.ra);
  }

  private follow({ pc, hazards, cycles, target }: Edge): void {
    this.code.unpaid += cycles;
    if (target) this.goTo(target);
    else this.code.exit(pc, hazards, ExitFlag.none);
  }

  private goTo(target: Block): void {
    const { code, open } = this;
    let index = open.length - 1;
    while (index >= 0 && open[index].target !== target) index--;
    if (index < 0) return this.tree(target);
    const label = open[index];
    if (label.isLoop) code.hold(label.held);
    else label.held &= code.held;
    code.pay();
    code.br(open.length - 1 - index);
  }

  private pushTarget(step: Step): RegionCode {
    const target = directTarget(step);
    if (target !== undefined) return this.code.i32(target);
    return this.code.readRegister(step.instruction.first).i32(~3).op(Op.i32And);
  }

  private computedJump(step: Step): void {
    const { code } = this;
    code.unpaid += Cycles.pipelineFlush - 1;
    if (step.instruction.first >= Register.ea)
      code.i32(step.instruction.first).callHost('leaveHandler');
    this.pushTarget(step).pushBudget().op(Op.return);
  }

  /** Calls the guest's function as a host function, and goes on if it returns where it should. */
  private call(step: Step, onReturn: Edge): void {
    const { code } = this;
    const target = directTarget(step);
    code.unpaid += Cycles.pipelineFlush - 1;
    code.pay();
    this.pushTarget(step).set(Local.scratch);
    this.link(step);
    code.block();
    if (target !== undefined) {
      code.get(Local.depth).op(Op.i32Eqz).exitIf(target, NO_HAZARDS, ExitFlag.none);
      code.i32(target).get(Local.budget).get(Local.depth).i32(1).op(Op.i32Sub);
      code.callThroughTable(target);
      this.leaveBlockAt(onReturn.pc);
    }
    code.get(Local.scratch).i32(onReturn.pc).get(Local.budget).get(Local.depth);
    code.callThroughTable('dispatch');
    this.leaveBlockAt(onReturn.pc);
    code.get(Local.scratch).get(Local.budget).op(Op.return).end();
    code.held = 0;
    this.follow(onReturn);
  }

  /** Takes a call's results, and leaves the innermost block if it has got to `pc`. */
  private leaveBlockAt(pc: number): void {
    this.code.set(Local.budget).tee(Local.scratch).i32(pc).op(Op.i32Eq).brIf(0);
  }
}

export function emitRegion(
  entry: Block,
  isSlowSite: (pc: number) => boolean,
  watchpoints: readonly Watchpoint[] = [],
): EmittedRegion {
  const code = new RegionCode();
  const steps = new StepEmitter(code, isSlowSite, watchpoints);
  new FlowEmitter(new Analysis(untangle(entry)), code, steps).tree(entry);
  return code.finish();
}
