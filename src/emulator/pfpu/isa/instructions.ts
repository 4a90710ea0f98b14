import { Opcode, OPERATIONS } from './operations';

export const REGISTER_COUNT = 128;
export const PROGRAM_WORDS = 2048;
/** The bus sees the program one page at a time. */
export const PAGE_WORDS = 512;
/** Vertices along each side of the largest mesh, and between rows of any mesh in memory. */
export const MAX_MESH_SIZE = 128;

/** R0 and R1 read as the vertex's indices, as integers. Writes to them are lost. */
export const X_REGISTER = 0;
export const Y_REGISTER = 1;
/** IF gives A when any bit of this register is set. It is an ordinary register otherwise. */
export const CONDITION_REGISTER = 2;

/** The bits of a program word that the unit keeps. */
export const WORD_MASK = 0x01ff_ffff;

/** One program word. */
export interface Instruction {
  readonly opcode: Opcode;
  readonly a: number;
  readonly b: number;
  /** Receives the result that leaves the pipeline during this word: an earlier word's. */
  readonly destination: number;
}

export const operandAOf = (word: number): number => (word >> 18) & 0x7f;
export const operandBOf = (word: number): number => (word >> 11) & 0x7f;
export const opcodeOf = (word: number): Opcode => ((word >> 7) & 0xf) as Opcode;
export const destinationOf = (word: number): number => word & 0x7f;

/** A field that is left out is 0. */
export function encode(instruction: Partial<Instruction>): number {
  const { opcode = Opcode.NOP, a = 0, b = 0, destination = 0 } = instruction;
  for (const register of [a, b, destination])
    if ((register & 0x7f) !== register) throw new RangeError(`the PFPU has no R${register}`);
  return (a << 18) | (b << 11) | (opcode << 7) | destination;
}

export function decode(word: number): Instruction {
  return {
    opcode: opcodeOf(word),
    a: operandAOf(word),
    b: operandBOf(word),
    destination: destinationOf(word),
  };
}

/** Such as `FADD R3, R4 -> R9`, where R9 receives an earlier word's result. */
export function disassemble(word: number): string {
  const { opcode, a, b, destination } = decode(word);
  const { mnemonic, arity } = OPERATIONS[opcode];
  const operands = [`R${a}`, `R${b}`].slice(0, arity).join(', ');
  return [mnemonic, operands, destination ? `-> R${destination}` : ''].filter(Boolean).join(' ');
}

/** What one vertex costs, with both of its stores, when VECTOUT is the word at this index. */
export function cyclesPerVertex(vectoutIndex: number): number {
  const pipelineRestart = 3;
  const twoStores = 8;
  return vectoutIndex + pipelineRestart + twoStores;
}
