// WebAssembly for single instructions. flow-emitter.ts strings them together.
import { SDRAM_BASE } from '../../memory/bus';
import { CODE_LINE_BITS, HostArea, SDRAM_MASK, SDRAM_SIZE } from '../../memory/layout';
import { Code, MemoryOp, Op, ValueType } from '../../wasm/code';
import { CpuCell } from '../core';
import { type Comparison, divides, type Operation } from '../isa';
import type { Hazards } from '../timing';
import { PLACE_MASK, watches, type Watchpoint } from '../traps';
import { ExitFlag, importIndex, type IMPORTS } from './abi';
import { type AccessGroup, groupAccesses } from './access-groups';
import type { Step } from './region';

/** Each register has a local for its value, and one for where in the host's memory it points. */
export const Local = {
  budget: 0,
  depth: 1,
  scratch: 2,
  firstRegister: 3,
  firstPointer: 35,
  count: 67,
} as const;

/** Covers the cycles that an edge pays ahead, so that they never hide a deadline. */
const BUDGET_SLACK = 6;

export const COMPARISONS: Record<Comparison, number> = {
  eq: Op.i32Eq,
  ne: Op.i32Ne,
  gt: Op.i32GtS,
  ge: Op.i32GeS,
  gtu: Op.i32GtU,
  geu: Op.i32GeU,
};

const OPERATIONS: Record<Operation, number> = {
  ...COMPARISONS,
  add: Op.i32Add,
  sub: Op.i32Sub,
  mul: Op.i32Mul,
  divu: Op.i32DivU,
  modu: Op.i32RemU,
  sextb: Op.i32Extend8S,
  sexth: Op.i32Extend16S,
  and: Op.i32And,
  or: Op.i32Or,
  nor: Op.i32Or,
  xor: Op.i32Xor,
  xnor: Op.i32Xor,
  sl: Op.i32Shl,
  sr: Op.i32ShrS,
  sru: Op.i32ShrU,
};

const LOADS = { 1: MemoryOp.i32Load8U, 2: MemoryOp.i32Load16U, 4: MemoryOp.i32Load };
const SIGNED_LOADS = { 1: MemoryOp.i32Load8S, 2: MemoryOp.i32Load16S, 4: MemoryOp.i32Load };
const STORES = { 1: MemoryOp.i32Store8, 2: MemoryOp.i32Store16, 4: MemoryOp.i32Store };

export class StepEmitter {
  readonly code = new Code();
  /** Cycles spent on the path to here, and not yet taken off the budget. */
  unpaid = 0;
  /** The budget that the current block needs to reach the next check. */
  needed = 0;

  private groups = new Map<Step, AccessGroup>();

  constructor(
    private readonly isSlowSite: (pc: number) => boolean,
    private readonly watchpoints: readonly Watchpoint[],
  ) {}

  emitBlock(steps: readonly Step[]): void {
    this.groups = groupAccesses(steps, this.isSlowSite);
    steps.forEach((step, index) => this.emit(step, !this.isOverwritten(steps, index)));
  }

  private emit(step: Step, toMemory: boolean): void {
    const { definition, first, second, destination } = step.instruction;
    const group = this.groups.get(step);
    for (const watchpoint of this.watchpoints) this.checkWatchpoint(step, watchpoint);
    if (definition.kind === 'compute') this.compute(step, definition.operation);
    else if (group?.first === step) this.checkGroup(group);
    this.unpaid += step.cycles;
    if (definition.kind === 'compute') this.finish(step, toMemory);
    else if (definition.kind === 'load' || definition.kind === 'store') {
      const { width } = definition;
      if (!group) this.accessAnywhere(step, width);
      else
        this.access(
          step,
          width,
          Local.firstPointer + first,
          group.end - step.instruction.immediate - width,
          toMemory,
        );
    } else if (definition.kind === 'readCsr') {
      this.code.i32(first);
      this.callOut('readCsr');
      this.writeRegister(destination);
      this.checkAfter(step);
    } else if (definition.kind === 'writeCsr') {
      this.code.i32(first);
      this.readRegister(second);
      this.callOut('writeCsr');
      this.checkAfter(step);
    }
  }

  readRegister(register: number): void {
    if (register === 0) this.code.i32(0);
    else this.code.get(Local.firstRegister + register);
  }

  writeRegister(register: number, toMemory: boolean = true): void {
    const local = Local.firstRegister + register;
    this.code.set(local);
    if (toMemory)
      this.code
        .i32(0)
        .get(local)
        .memory(MemoryOp.i32Store, CpuCell.registers + 4 * register);
  }

  reload(registers: number): void {
    for (let register = 1; register < 32; register++) {
      if (!(registers & (1 << register))) continue;
      this.code.i32(0).memory(MemoryOp.i32Load, CpuCell.registers + 4 * register);
      this.code.set(Local.firstRegister + register);
    }
  }

  pushBudget(): void {
    this.code.get(Local.budget);
    if (this.unpaid) this.code.i32(this.unpaid).op(Op.i32Sub);
  }

  pay(): void {
    if (!this.unpaid) return;
    this.pushBudget();
    this.code.set(Local.budget);
    this.unpaid = 0;
  }

  exit(pc: number, hazards: Hazards, flag: ExitFlag): void {
    let flags: number = flag;
    for (const name of ['late', 'soon', 'busBusy'] as const) {
      if (!hazards[name]) continue;
      this.code.i32(0).i32(hazards[name]).memory(MemoryOp.i32Store, CpuCell[name]);
      flags |= ExitFlag.stop;
    }
    this.code.i32(pc | flags);
    this.pushBudget();
    this.code.op(Op.return);
  }

  checkBudget(pc: number, hazards: Hazards): void {
    this.code
      .get(Local.budget)
      .i32(this.unpaid + this.needed + BUDGET_SLACK)
      .op(Op.i32LeS);
    this.exitIf(pc, hazards, ExitFlag.stop);
  }

  /** Calls the gateway, with the budget as the last argument, and takes the new one. */
  callOut(name: keyof typeof IMPORTS): void {
    this.pushBudget();
    this.code.call(importIndex(name)).i32(0).memory(MemoryOp.i32Load, CpuCell.budget);
    this.code.i32(this.unpaid).op(Op.i32Add).set(Local.budget);
  }

  private exitIf(pc: number, hazards: Hazards, flag: ExitFlag): void {
    this.code.if();
    this.exit(pc, hazards, flag);
    this.code.end();
  }

  private checkAfter(step: Step): void {
    this.guardZeroRegister(step);
    this.checkBudget((step.pc + 4) | 0, step.after);
  }

  private finish(step: Step, toMemory: boolean): void {
    this.writeRegister(step.instruction.destination, toMemory);
    this.guardZeroRegister(step);
  }

  private guardZeroRegister({ pc, instruction, after }: Step): void {
    if (instruction.destination !== 0) return;
    this.code.get(Local.firstRegister);
    this.exitIf((pc + 4) | 0, after, ExitFlag.stop);
  }

  private compute({ pc, instruction, before }: Step, operation: Operation): void {
    const { definition, first, second, immediate } = instruction;
    const operand = definition.kind === 'compute' ? definition.operand : 'none';
    if (divides(instruction)) {
      this.readRegister(second);
      this.code.op(Op.i32Eqz);
      this.exitIf(pc, before, ExitFlag.stop);
    }
    this.readRegister(first);
    if (operand === 'register') this.readRegister(second);
    else if (operand !== 'none') this.code.i32(immediate);
    this.code.op(OPERATIONS[operation]);
    if (operation === 'nor' || operation === 'xnor') this.code.i32(-1).op(Op.i32Xor);
  }

  /** Leaves the region before an access to any of the words that hold the watched bytes. */
  private checkWatchpoint({ pc, instruction, before }: Step, watchpoint: Watchpoint): void {
    const { kind } = instruction.definition;
    if ((kind !== 'load' && kind !== 'store') || !watches(watchpoint, kind)) return;
    const { address, length } = watchpoint;
    this.readRegister(instruction.first);
    this.code.i32((instruction.immediate - (address & ~3)) | 0).op(Op.i32Add);
    this.code
      .i32(PLACE_MASK)
      .op(Op.i32And)
      .i32(((address & 3) + length - 1) | 3)
      .op(Op.i32GtU)
      .op(Op.i32Eqz);
    this.exitIf(pc, before, ExitFlag.stop);
  }

  /** Leaves the region unless the whole group is aligned, in SDRAM's cached view and clear of code. */
  private checkGroup({ first, base, start, end, alignment, stores }: AccessGroup): void {
    const { code } = this;
    const pointer = Local.firstPointer + base;
    code.i32(SDRAM_BASE + SDRAM_SIZE - end);
    this.readRegister(base);
    code.op(Op.i32Sub).tee(pointer);
    if (end - start === alignment) code.i32(~SDRAM_MASK | (alignment - 1)).op(Op.i32And);
    else {
      // Rotating turns a misaligned address into one far out of range.
      const shift = Math.log2(alignment);
      code
        .i32(shift)
        .op(Op.i32Rotr)
        .i32((SDRAM_SIZE - (end - start)) >> shift)
        .op(Op.i32GtU);
    }
    if (!stores) return this.exitIf(first.pc, first.before, ExitFlag.slowAccess);
    code.set(Local.scratch).block().block().get(Local.scratch).brIf(0);
    this.pushCodeFlags(pointer, end - start > alignment);
    code.op(Op.i32Eqz).brIf(1).end();
    this.exit(first.pc, first.before, ExitFlag.slowAccess);
    code.end();
  }

  private accessAnywhere(step: Step, width: 1 | 2 | 4): void {
    const { first, second, immediate, definition, destination } = step.instruction;
    const { code } = this;
    const pushAddress = (): void => {
      this.readRegister(first);
      code.i32(immediate).op(Op.i32Add);
    };
    pushAddress();
    code
      .i32(-1)
      .op(Op.i32Xor)
      .i32(SDRAM_MASK & -width)
      .op(Op.i32And)
      .set(Local.scratch);
    pushAddress();
    code.i32(0x7800_0000).op(Op.i32And).i32(SDRAM_BASE).op(Op.i32Ne);
    if (definition.kind === 'store') {
      this.pushCodeFlags(Local.scratch, false);
      code.op(Op.i32Or);
    }
    code.if();
    pushAddress();
    if (definition.kind === 'store') this.readRegister(second);
    code.i32(width).i32(step.pc);
    this.callOut(definition.kind === 'store' ? 'store' : 'load');
    if (definition.kind === 'load') {
      if (definition.signed) code.op(width === 1 ? Op.i32Extend8S : Op.i32Extend16S);
      this.writeRegister(destination);
    }
    this.checkAfter(step);
    code.op(Op.else);
    this.access(step, width, Local.scratch, 0, true);
    code.end();
  }

  private access(
    step: Step,
    width: 1 | 2 | 4,
    pointer: number,
    offset: number,
    toMemory: boolean,
  ): void {
    const { definition, second } = step.instruction;
    this.code.get(pointer);
    if (definition.kind === 'load') {
      this.code.memory((definition.signed ? SIGNED_LOADS : LOADS)[width], offset);
      this.finish(step, toMemory);
    } else {
      this.readRegister(second);
      this.code.memory(STORES[width], offset);
    }
  }

  private pushCodeFlags(pointer: number, twoLines: boolean): void {
    this.code.get(pointer).i32(CODE_LINE_BITS).op(Op.i32ShrU);
    this.code.memory(twoLines ? MemoryOp.i32Load16U : MemoryOp.i32Load8U, HostArea.codeMap);
  }

  /** True if a later step overwrites this one's result before the region can be left. */
  private isOverwritten(steps: readonly Step[], index: number): boolean {
    const { destination } = steps[index].instruction;
    if (destination <= 0 || this.watchpoints.length > 0) return false;
    for (const later of steps.slice(index + 1)) {
      const { definition } = later.instruction;
      const group = this.groups.get(later);
      const safe = group
        ? group.first !== later
        : definition.kind === 'compute' && !divides(later.instruction);
      if (!safe || later.instruction.destination === 0) return false;
      if (later.instruction.destination === destination) return true;
    }
    return false;
  }
}

/** A region's locals, after its two parameters. */
export const REGION_LOCALS: readonly number[] = new Array<number>(Local.count - 2).fill(
  ValueType.i32,
);
