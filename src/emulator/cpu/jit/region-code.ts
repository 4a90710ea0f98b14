// A region's function as it is being written: its locals, the guest's registers and the budget.
import { Code, MemoryOp, Op, ValueType } from '../../wasm/code';
import { encodeModule } from '../../wasm/module';
import { CpuCell } from '../core';
import type { Hazards } from '../timing';
import {
  type Callee,
  CALLED_TYPES,
  ExitFlag,
  type HostCall,
  REGION_SIGNATURE,
  typeOf,
} from './abi';

/** The parameters. The first is the region's own address, which it knows. */
export const Local = { scratch: 0, budget: 1, depth: 2 } as const;

const PARAMETERS = REGION_SIGNATURE.parameters.length;
/** Covers the cycles that an edge pays ahead, so that they never hide a deadline. */
const BUDGET_SLACK = 6;

export interface EmittedRegion {
  /** A module that exports the region as `run`. */
  readonly bytes: Uint8Array;
  /** What belongs in each slot of its table. */
  readonly callees: readonly Callee[];
}

export class RegionCode extends Code {
  /** Cycles spent on the path to here, and not yet taken off the budget. */
  unpaid = 0;
  /** The budget that the current block needs to reach the next check. */
  needed = 0;
  /**
   * A mask of the registers whose locals are up to date. The others are loaded when they are read:
   * the host has few registers, and keeping a value for later would only move it to the stack.
   */
  held = 0;

  private readonly locals: number[] = [];
  private localCount = 0;
  private readonly callees: Callee[] = [];

  valueLocal(register: number): number {
    return (this.locals[register] ??= PARAMETERS + this.localCount++);
  }

  /** For where in the host's memory a register points. */
  pointerLocal(register: number): number {
    return this.valueLocal(32 + register);
  }

  hold(registers: number): void {
    for (let rest = registers & ~(this.held | 1); rest !== 0; rest &= rest - 1) {
      const register = 31 - Math.clz32(rest & -rest);
      this.i32(0).memory(MemoryOp.i32Load, CpuCell.registers + 4 * register);
      this.set(this.valueLocal(register));
    }
    this.held |= registers;
  }

  readRegister(register: number): this {
    if (register === 0) return this.i32(0);
    this.hold(1 << register);
    return this.get(this.valueLocal(register));
  }

  writeRegister(register: number, toMemory: boolean = true): this {
    const local = this.valueLocal(register);
    this.held |= 1 << register;
    this.set(local);
    if (!toMemory) return this;
    return this.i32(0)
      .get(local)
      .memory(MemoryOp.i32Store, CpuCell.registers + 4 * register);
  }

  pushBudget(): this {
    this.get(Local.budget);
    return this.unpaid ? this.i32(this.unpaid).op(Op.i32Sub) : this;
  }

  pay(): void {
    if (this.unpaid) this.pushBudget().set(Local.budget);
    this.unpaid = 0;
  }

  exit(pc: number, { late, soon, busBusy }: Hazards, flag: ExitFlag): this {
    if (late) this.i32(0).i32(late).memory(MemoryOp.i32Store, CpuCell.late);
    if (soon) this.i32(0).i32(soon).memory(MemoryOp.i32Store, CpuCell.soon);
    if (busBusy) this.i32(0).i32(busBusy).memory(MemoryOp.i32Store, CpuCell.busBusy);
    this.i32(pc | flag | (late | soon | busBusy ? ExitFlag.stop : ExitFlag.none));
    return this.pushBudget().op(Op.return);
  }

  exitIf(pc: number, hazards: Hazards, flag: ExitFlag): void {
    this.if().exit(pc, hazards, flag).end();
  }

  checkBudget(pc: number, hazards: Hazards): void {
    this.get(Local.budget)
      .i32(this.unpaid + this.needed + BUDGET_SLACK)
      .op(Op.i32LeS);
    this.exitIf(pc, hazards, ExitFlag.stop);
  }

  callThroughTable(callee: Callee): this {
    if (!this.callees.includes(callee)) this.callees.push(callee);
    return this.i32(this.callees.indexOf(callee)).callIndirect(typeOf(callee));
  }

  /** Calls the gateway, with the budget as the last argument, and takes the new one. */
  callHost(name: HostCall): void {
    this.pushBudget().callThroughTable(name).i32(0).memory(MemoryOp.i32Load, CpuCell.budget);
    this.i32(this.unpaid).op(Op.i32Add).set(Local.budget);
  }

  finish(): EmittedRegion {
    const { callees } = this;
    const locals = new Array<number>(this.localCount).fill(ValueType.i32);
    const run = { exportAs: 'run', ...REGION_SIGNATURE, locals, body: this.op(Op.unreachable) };
    const linkage = { tableSize: callees.length, calledTypes: CALLED_TYPES };
    return { bytes: encodeModule([run], callees.length > 0 ? linkage : {}), callees };
  }
}
