// Resolves the exposed pipeline once, turning microcode into a graph of values.
import {
  CONDITION_REGISTER,
  decode,
  destinationOf,
  Opcode,
  OPERATIONS,
  PROGRAM_WORDS,
  REGISTER_COUNT,
  Y_REGISTER,
} from './isa';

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
}

export function traceDataflow(program: Int32Array, vectout: number): Dataflow {
  const values: Value[] = [];
  const define = (opcode: number, operands: number[]): number =>
    values.push({ opcode, operands }) - 1;
  const registers = Array.from({ length: REGISTER_COUNT }, () => define(INPUT, []));
  const dueIn = new Map<number, number>();

  function retire(pc: number): void {
    const result = dueIn.get(pc);
    const destination = destinationOf(program[pc % PROGRAM_WORDS]);
    if (result !== undefined && destination > Y_REGISTER) registers[destination] = result;
  }

  let operands: number[] = [];
  for (let pc = 0; pc <= vectout; pc++) {
    const { opcode, a, b } = decode(program[pc]);
    const { arity, latency } = OPERATIONS[opcode];
    operands = [registers[a], registers[b]].slice(0, arity);
    retire(pc);
    if (latency === 0) continue;
    if (opcode === Opcode.IF) operands.push(registers[CONDITION_REGISTER]);
    const result = opcode === Opcode.COPY ? operands[0] : define(opcode, operands);
    const other = dueIn.get(pc + latency);
    dueIn.set(pc + latency, other === undefined ? result : define(MERGE, [other, result]));
  }
  retire(vectout + 1);
  return { values, outputs: operands, finals: registers };
}
