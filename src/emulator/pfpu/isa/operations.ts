import {
  above,
  cos,
  equal,
  f2i,
  fabs,
  fadd,
  fmul,
  fsub,
  i2f,
  quake,
  sin,
  tsign,
} from './arithmetic';

export const Opcode = {
  NOP: 0,
  FADD: 1,
  FSUB: 2,
  FMUL: 3,
  FABS: 4,
  F2I: 5,
  I2F: 6,
  VECTOUT: 7,
  SIN: 8,
  COS: 9,
  ABOVE: 10,
  EQUAL: 11,
  COPY: 12,
  IF: 13,
  TSIGN: 14,
  QUAKE: 15,
} as const;

export type Mnemonic = keyof typeof Opcode;
export type Opcode = (typeof Opcode)[Mnemonic];

export interface Operation {
  readonly mnemonic: Mnemonic;
  /** How many of A and B it reads. */
  readonly arity: 0 | 1 | 2;
  /**
   * The result of word t goes to the destination field of word t + latency, and can be read from
   * the word after that. 0 for an operation with no result.
   */
  readonly latency: number;
}

/** By opcode. */
export const OPERATIONS: readonly Operation[] = [
  { mnemonic: 'NOP', arity: 0, latency: 0 },
  { mnemonic: 'FADD', arity: 2, latency: 5 },
  { mnemonic: 'FSUB', arity: 2, latency: 5 },
  { mnemonic: 'FMUL', arity: 2, latency: 7 },
  { mnemonic: 'FABS', arity: 1, latency: 2 },
  { mnemonic: 'F2I', arity: 1, latency: 2 },
  { mnemonic: 'I2F', arity: 1, latency: 3 },
  { mnemonic: 'VECTOUT', arity: 2, latency: 0 },
  { mnemonic: 'SIN', arity: 1, latency: 4 },
  { mnemonic: 'COS', arity: 1, latency: 4 },
  { mnemonic: 'ABOVE', arity: 2, latency: 2 },
  { mnemonic: 'EQUAL', arity: 2, latency: 2 },
  { mnemonic: 'COPY', arity: 1, latency: 2 },
  { mnemonic: 'IF', arity: 2, latency: 2 },
  { mnemonic: 'TSIGN', arity: 2, latency: 2 },
  { mnemonic: 'QUAKE', arity: 1, latency: 2 },
];

/**
 * The result of one operation, as a signed 32-bit pattern. `condition` matters to IF alone: it is
 * R2, including any write made by the IF's own word.
 */
export function evaluate(opcode: number, a: number, b: number, condition: number = 0): number {
  switch (opcode) {
    case Opcode.FADD:
      return fadd(a, b);
    case Opcode.FSUB:
      return fsub(a, b);
    case Opcode.FMUL:
      return fmul(a, b);
    case Opcode.FABS:
      return fabs(a);
    case Opcode.F2I:
      return f2i(a);
    case Opcode.I2F:
      return i2f(a);
    case Opcode.SIN:
      return sin(a);
    case Opcode.COS:
      return cos(a);
    case Opcode.ABOVE:
      return above(a, b);
    case Opcode.EQUAL:
      return equal(a, b);
    case Opcode.COPY:
      return a | 0;
    case Opcode.IF:
      return (condition !== 0 ? a : b) | 0;
    case Opcode.TSIGN:
      return tsign(a, b);
    case Opcode.QUAKE:
      return quake(a);
    default:
      return 0;
  }
}
