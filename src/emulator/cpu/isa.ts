// The LM32's instructions. One table feeds the decoder, the disassembler, the timing and the JIT.

/** Bits 31..26 of an instruction. */
// prettier-ignore
export enum Opcode {
  srui, nori, muli, sh, lb, sri, xori, lh,
  andi, xnori, lw, lhu, sb, addi, ori, sli,
  lbu, be, bg, bge, bgeu, bgu, sw, bne,
  andhi, cmpei, cmpgi, cmpgei, cmpgeui, cmpgui, orhi, cmpnei,
  sru, nor, mul, divu, rcsr, sr, xor, div,
  and, xnor, reserved, raise, sextb, add, or, sl,
  b, modu, sub, user, wcsr, mod, call, sexth,
  bi, cmpe, cmpg, cmpge, cmpgeu, cmpgu, calli, cmpne,
}

/** Control and status registers, by their number in `rcsr` and `wcsr`. */
// prettier-ignore
export enum Csr {
  IE, IM, IP, ICC, DCC, CC, CFG, EBA, DC, DEBA, CFG2,
  BP0 = 16, BP1, BP2, BP3,
  WP0 = 24, WP1, WP2, WP3,
}

export const Register = { gp: 26, fp: 27, sp: 28, ra: 29, ea: 30, ba: 31 } as const;

/** In a `raise` instruction, this bit tells `scall` from `break`. */
export const SYSTEM_CALL_BIT = 4;

export type Comparison = 'eq' | 'ne' | 'gt' | 'ge' | 'gtu' | 'geu';
export type Operation =
  | Comparison
  | ('add' | 'sub' | 'mul' | 'divu' | 'modu' | 'sextb' | 'sexth')
  | ('and' | 'or' | 'xor' | 'nor' | 'xnor' | 'sl' | 'sr' | 'sru');

/** Where the second operand comes from: a register, or the 16-bit field extended in some way. */
export type Operand = 'register' | 'signed' | 'unsigned' | 'high' | 'none';

export type Definition = {
  /** Cycles that the next instruction waits if it reads the result. */
  readonly latency: 0 | 1 | 2;
} & (
  | { readonly kind: 'compute'; readonly operation: Operation; readonly operand: Operand }
  | { readonly kind: 'load'; readonly width: 1 | 2 | 4; readonly signed: boolean }
  | { readonly kind: 'store'; readonly width: 1 | 2 | 4 }
  | { readonly kind: 'branch'; readonly condition: Comparison }
  | { readonly kind: 'jump'; readonly direct: boolean; readonly links: boolean }
  | { readonly kind: 'readCsr' | 'writeCsr' | 'raise' }
);

function compute(operation: Operation, operand: Operand, latency: 0 | 1 | 2 = 0): Definition {
  return { kind: 'compute', operation, operand, latency };
}
function load(width: 1 | 2 | 4, signed: boolean): Definition {
  return { kind: 'load', width, signed, latency: 2 };
}
function store(width: 1 | 2 | 4): Definition {
  return { kind: 'store', width, latency: 0 };
}
function branch(condition: Comparison): Definition {
  return { kind: 'branch', condition, latency: 0 };
}
function jump(direct: boolean, links: boolean): Definition {
  return { kind: 'jump', direct, links, latency: 0 };
}

/** The core has no illegal-instruction trap: the opcodes that it lacks add, slowly. */
const UNIMPLEMENTED = compute('add', 'register', 2);

const BY_NAME: Record<keyof typeof Opcode, Definition> = {
  add: compute('add', 'register'),
  addi: compute('add', 'signed'),
  sub: compute('sub', 'register'),
  mul: compute('mul', 'register', 2),
  muli: compute('mul', 'signed', 2),
  divu: compute('divu', 'register'),
  modu: compute('modu', 'register'),
  sextb: compute('sextb', 'none'),
  sexth: compute('sexth', 'none'),
  and: compute('and', 'register'),
  andi: compute('and', 'unsigned'),
  andhi: compute('and', 'high'),
  or: compute('or', 'register'),
  ori: compute('or', 'unsigned'),
  orhi: compute('or', 'high'),
  xor: compute('xor', 'register'),
  xori: compute('xor', 'unsigned'),
  nor: compute('nor', 'register'),
  nori: compute('nor', 'unsigned'),
  xnor: compute('xnor', 'register'),
  xnori: compute('xnor', 'unsigned'),
  sl: compute('sl', 'register', 1),
  sli: compute('sl', 'unsigned', 1),
  sr: compute('sr', 'register', 1),
  sri: compute('sr', 'unsigned', 1),
  sru: compute('sru', 'register', 1),
  srui: compute('sru', 'unsigned', 1),
  cmpe: compute('eq', 'register', 1),
  cmpei: compute('eq', 'signed', 1),
  cmpne: compute('ne', 'register', 1),
  cmpnei: compute('ne', 'signed', 1),
  cmpg: compute('gt', 'register', 1),
  cmpgi: compute('gt', 'signed', 1),
  cmpge: compute('ge', 'register', 1),
  cmpgei: compute('ge', 'signed', 1),
  cmpgu: compute('gtu', 'register', 1),
  cmpgui: compute('gtu', 'unsigned', 1),
  cmpgeu: compute('geu', 'register', 1),
  cmpgeui: compute('geu', 'unsigned', 1),
  lb: load(1, true),
  lbu: load(1, false),
  lh: load(2, true),
  lhu: load(2, false),
  lw: load(4, false),
  sb: store(1),
  sh: store(2),
  sw: store(4),
  be: branch('eq'),
  bne: branch('ne'),
  bg: branch('gt'),
  bge: branch('ge'),
  bgu: branch('gtu'),
  bgeu: branch('geu'),
  b: jump(false, false),
  bi: jump(true, false),
  call: jump(false, true),
  calli: jump(true, true),
  rcsr: { kind: 'readCsr', latency: 0 },
  wcsr: { kind: 'writeCsr', latency: 0 },
  raise: { kind: 'raise', latency: 0 },
  div: UNIMPLEMENTED,
  mod: UNIMPLEMENTED,
  user: UNIMPLEMENTED,
  reserved: UNIMPLEMENTED,
};

/** By opcode. */
export const DEFINITIONS: readonly Definition[] = Array.from(
  { length: 64 },
  (_, opcode) => BY_NAME[Opcode[opcode] as keyof typeof Opcode],
);

export interface Instruction {
  readonly word: number;
  readonly opcode: Opcode;
  readonly definition: Definition;
  /** Bits 25..21: the first operand, a base address, a jump's target or a CSR's number. */
  readonly first: number;
  /** Bits 20..16: the second operand, or the value to store. */
  readonly second: number;
  /** The register written, or -1. */
  readonly destination: number;
  /** Extended as the instruction asks; for a branch or jump, its distance in bytes. */
  readonly immediate: number;
}

function destinationOf(word: number, definition: Definition): number {
  if (definition.kind === 'jump') return definition.links ? Register.ra : -1;
  if (!['compute', 'load', 'readCsr'].includes(definition.kind)) return -1;
  return word < 0 ? (word >> 11) & 31 : (word >> 16) & 31;
}

function immediateOf(word: number, definition: Definition): number {
  if (definition.kind === 'jump') return (word << 6) >> 4;
  if (definition.kind === 'branch') return (word << 16) >> 14;
  if (definition.kind === 'compute' && definition.operand === 'unsigned') return word & 0xffff;
  if (definition.kind === 'compute' && definition.operand === 'high') return word << 16;
  return (word << 16) >> 16;
}

export function decode(bits: number): Instruction {
  const word = bits | 0;
  const definition = DEFINITIONS[word >>> 26];
  return {
    word,
    opcode: word >>> 26,
    definition,
    first: (word >> 21) & 31,
    second: (word >> 16) & 31,
    destination: destinationOf(word, definition),
    immediate: immediateOf(word, definition),
  };
}

export function divides({ opcode }: Instruction): boolean {
  return opcode === Opcode.divu || opcode === Opcode.modu;
}

/** `destination = first OP second`; also `b`, `call`, `rcsr` and `wcsr`, with unused fields 0. */
export function encodeRegisters(
  opcode: Opcode,
  destination: number,
  first: number,
  second: number = 0,
): number {
  return ((opcode << 26) | (first << 21) | (second << 16) | (destination << 11)) >>> 0;
}

/** `register = source OP immediate`; for a load or store, `register` and `(source + immediate)`. */
export function encodeImmediate(
  opcode: Opcode,
  register: number,
  source: number,
  immediate: number,
): number {
  return ((opcode << 26) | (source << 21) | (register << 16) | (immediate & 0xffff)) >>> 0;
}

/** Branches by `distance` bytes, counted from the branch itself, if `first OP second`. */
export function encodeBranch(
  opcode: Opcode,
  first: number,
  second: number,
  distance: number,
): number {
  return encodeImmediate(opcode, second, first, distance >> 2);
}

/** `bi` or `calli`. */
export function encodeJump(opcode: Opcode, distance: number): number {
  return ((opcode << 26) | ((distance >> 2) & 0x3ff_ffff)) >>> 0;
}
