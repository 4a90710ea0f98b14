// Resolves the exposed pipeline once, turning microcode into a graph of values.
import {
  CONDITION_REGISTER,
  decode,
  destinationOf,
  Opcode,
  OPERATIONS,
  PROGRAM_WORDS,
  REGISTER_COUNT,
  X_REGISTER,
  Y_REGISTER,
} from './isa';
import type { Faults, Program } from './program';

/** Not opcodes: a register as the vertex finds it, and the OR of two results that collide. */
export const INPUT = 16;
export const MERGE = 17;

/** Values are numbered in order of execution. The first are the inputs, by register. */
export interface Value {
  readonly opcode: number;
  /** A, B and IF's condition, as far as the operation reads them. */
  readonly operands: readonly number[];
}

export interface Dataflow {
  readonly values: readonly Value[];
  /** The two values that VECTOUT stores. */
  readonly outputs: readonly number[];
  /** The value that each register is left with. */
  readonly finals: readonly number[];
  readonly faults: Faults;
}

export function traceDataflow({ words, vectout }: Program): Dataflow {
  const values: Value[] = [];
  const define = (opcode: number, operands: number[]): number =>
    values.push({ opcode, operands }) - 1;
  const registers = Array.from({ length: REGISTER_COUNT }, () => define(INPUT, []));
  const dueIn = new Map<number, number>();
  const collidingIn = new Set<number>();
  const faults: Faults = { collisions: 0, strayWrites: 0 };

  function retire(pc: number): void {
    const result = dueIn.get(pc);
    if (result === undefined) return;
    if (collidingIn.has(pc)) faults.collisions++;
    const destination = destinationOf(words[pc % PROGRAM_WORDS]);
    if (destination === X_REGISTER) faults.strayWrites++;
    else if (destination !== Y_REGISTER) registers[destination] = result;
  }

  let operands: number[] = [];
  for (let pc = 0; pc <= vectout; pc++) {
    const { opcode, a, b } = decode(words[pc]);
    const { arity, latency } = OPERATIONS[opcode];
    operands = [registers[a], registers[b]].slice(0, arity);
    retire(pc);
    if (latency === 0) continue;
    if (opcode === Opcode.IF) operands.push(registers[CONDITION_REGISTER]);
    const result = opcode === Opcode.COPY ? operands[0] : define(opcode, operands);
    const other = dueIn.get(pc + latency);
    if (other !== undefined) collidingIn.add(pc + latency);
    dueIn.set(pc + latency, other === undefined ? result : define(MERGE, [other, result]));
  }
  retire(vectout + 1);
  return { values, outputs: operands, finals: registers, faults };
}
