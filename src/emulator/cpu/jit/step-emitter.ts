// WebAssembly for single instructions. flow-emitter.ts strings them together.
import { SDRAM_BASE } from '../../memory/bus';
import { CODE_LINE_BITS, HostArea, SDRAM_MASK, SDRAM_SIZE } from '../../memory/layout';
import { MemoryOp, Op } from '../../wasm/code';
import { type Comparison, divides, type Operation } from '../isa';
import { PLACE_MASK, watches, type Watchpoint } from '../traps';
import { ExitFlag } from './abi';
import { type AccessGroup, groupAccesses } from './access-groups';
import type { Step } from './region';
import { Local, type RegionCode } from './region-code';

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
  private groups = new Map<Step, AccessGroup>();

  constructor(
    private readonly code: RegionCode,
    private readonly isSlowSite: (pc: number) => boolean,
    private readonly watchpoints: readonly Watchpoint[],
  ) {}

  emitBlock(steps: readonly Step[]): void {
    this.groups = groupAccesses(steps, this.isSlowSite);
    steps.forEach((step, index) => this.emit(step, !this.isOverwritten(steps, index)));
  }

  /** Computations that take effect only if the scratch local says `when`. They are not paid for. */
  emitGuarded(steps: readonly Step[], when: boolean): void {
    const { code } = this;
    steps.forEach((step, index) => {
      const { definition, destination } = step.instruction;
      if (!when) code.readRegister(destination);
      this.compute(step, (definition as { operation: Operation }).operation);
      if (when) code.readRegister(destination);
      code.get(Local.scratch).op(Op.select);
      code.writeRegister(destination, !this.isOverwritten(steps, index));
    });
  }

  private emit(step: Step, toMemory: boolean): void {
    const { definition, first, second, destination } = step.instruction;
    const group = this.groups.get(step);
    for (const watchpoint of this.watchpoints) this.checkWatchpoint(step, watchpoint);
    if (definition.kind === 'compute') this.compute(step, definition.operation);
    else if (group?.first === step) this.checkGroup(group);
    this.code.unpaid += step.cycles;
    if (definition.kind === 'compute') this.finish(step, toMemory);
    else if (definition.kind === 'load' || definition.kind === 'store') {
      const { width } = definition;
      if (!group) this.accessAnywhere(step, width);
      else
        this.access(
          step,
          width,
          this.code.pointerLocal(first),
          group.end - step.instruction.immediate - width,
          toMemory,
        );
    } else if (definition.kind === 'readCsr') {
      this.code.i32(first);
      this.code.callHost('readCsr');
      this.code.writeRegister(destination);
      this.checkAfter(step);
    } else if (definition.kind === 'writeCsr') {
      this.code.i32(first);
      this.code.readRegister(second);
      this.code.callHost('writeCsr');
      this.checkAfter(step);
    }
  }

  private checkAfter(step: Step): void {
    this.guardZeroRegister(step);
    this.code.checkBudget((step.pc + 4) | 0, step.after);
  }

  private finish(step: Step, toMemory: boolean): void {
    this.code.writeRegister(step.instruction.destination, toMemory);
    this.guardZeroRegister(step);
  }

  private guardZeroRegister({ pc, instruction, after }: Step): void {
    if (instruction.destination !== 0) return;
    this.code.get(this.code.valueLocal(0));
    this.code.exitIf((pc + 4) | 0, after, ExitFlag.stop);
  }

  private compute({ pc, instruction, before }: Step, operation: Operation): void {
    const { definition, first, second, immediate } = instruction;
    const operand = definition.kind === 'compute' ? definition.operand : 'none';
    if (divides(instruction)) {
      this.code.readRegister(second);
      this.code.op(Op.i32Eqz);
      this.code.exitIf(pc, before, ExitFlag.stop);
    }
    this.code.readRegister(first);
    if (operand === 'register') this.code.readRegister(second);
    else if (operand !== 'none') this.code.i32(immediate);
    this.code.op(OPERATIONS[operation]);
    if (operation === 'nor' || operation === 'xnor') this.code.i32(-1).op(Op.i32Xor);
  }

  /** Leaves the region before an access to any of the words that hold the watched bytes. */
  private checkWatchpoint({ pc, instruction, before }: Step, watchpoint: Watchpoint): void {
    const { kind } = instruction.definition;
    if ((kind !== 'load' && kind !== 'store') || !watches(watchpoint, kind)) return;
    const { address, length } = watchpoint;
    this.code.readRegister(instruction.first);
    this.code.i32((instruction.immediate - (address & ~3)) | 0).op(Op.i32Add);
    this.code
      .i32(PLACE_MASK)
      .op(Op.i32And)
      .i32(((address & 3) + length - 1) | 3)
      .op(Op.i32GtU)
      .op(Op.i32Eqz);
    this.code.exitIf(pc, before, ExitFlag.stop);
  }

  /** Leaves the region unless the whole group is aligned, in SDRAM's cached view and clear of code. */
  private checkGroup({ first, base, start, end, alignment, stores }: AccessGroup): void {
    const { code } = this;
    const pointer = code.pointerLocal(base);
    code.i32(SDRAM_BASE + SDRAM_SIZE - end);
    this.code.readRegister(base);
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
    if (!stores) return this.code.exitIf(first.pc, first.before, ExitFlag.slowAccess);
    code.set(Local.scratch).block().block().get(Local.scratch).brIf(0);
    this.pushCodeFlags(pointer, end - start > alignment);
    code.op(Op.i32Eqz).brIf(1).end();
    this.code.exit(first.pc, first.before, ExitFlag.slowAccess);
    code.end();
  }

  private accessAnywhere(step: Step, width: 1 | 2 | 4): void {
    const { first, second, immediate, definition, destination } = step.instruction;
    const { code } = this;
    const pushAddress = (): void => {
      this.code.readRegister(first);
      code.i32(immediate).op(Op.i32Add);
    };
    // Both arms below must leave the same registers held.
    if (definition.kind === 'store') code.hold(1 << second);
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
    if (definition.kind === 'store') this.code.readRegister(second);
    code.i32(width).i32(step.pc);
    this.code.callHost(definition.kind === 'store' ? 'store' : 'load');
    if (definition.kind === 'load') {
      if (definition.signed) code.op(width === 1 ? Op.i32Extend8S : Op.i32Extend16S);
      this.code.writeRegister(destination);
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
      this.code.readRegister(second);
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
