import { Opcode, opcodeOf, PROGRAM_WORDS } from './isa';

/** The part of program memory that a vertex runs. A change to the memory makes a new one. */
export interface Program {
  /** Up to the word after the first VECTOUT, which still names a destination. */
  readonly words: Int32Array;
  readonly vectout: number;
}

/** What each vertex adds to the counters. It depends on the program alone. */
export interface Faults {
  collisions: number;
  strayWrites: number;
}

/** Undefined for a program that never ends. */
export function readProgram(memory: Int32Array): Program | undefined {
  for (let pc = 0; pc < PROGRAM_WORDS; pc++)
    if (opcodeOf(memory[pc]) === Opcode.VECTOUT)
      return { words: memory.subarray(0, pc + 2), vectout: pc };
  return undefined;
}
