// One run of the PFPU: what is asked of the scheduler, and what it makes.
import { Opcode, OPERATIONS } from '../../emulator/pfpu/isa';
import type { Node } from '../numeric/nodes';

export interface PassRequest {
  /** Operands first. Whatever else they read is an input, which the CPU loads. */
  readonly operations: readonly Node[];
  /** Operations whose results the CPU reads back. */
  readonly results: readonly Node[];
  /** Whether an input must still be in its register for the next run. */
  readonly keeps: (input: Node) => boolean;
  /** Inputs that the PFPU supplies itself, and their registers. */
  readonly fixed?: ReadonlyMap<Node, number>;
  /** For an input, the operation that replaces it for the next run. Each serves one input. */
  readonly carried?: ReadonlyMap<Node, Node>;
  /** The two words that VECTOUT stores. */
  readonly vertex?: readonly Node[];
}

export interface Pass {
  readonly words: Uint32Array;
  /** The register of each input, and of each result. */
  readonly inputs: ReadonlyMap<Node, number>;
  readonly results: ReadonlyMap<Node, number>;
  /** With VECTOUT, but without the copies that only hand a value to the next run. */
  readonly instructions: number;
  readonly cycles: number;
  readonly registers: number;
}

/**
 * An IF sees the condition that its own word writes. Its test is issued exactly this far ahead,
 * so that the one condition register is never contended.
 */
export const TEST_LEAD = OPERATIONS[Opcode.COPY].latency;

/** Words from an operation's issue until its result can be read. */
export function delayOf({ opcode }: Node): number {
  return OPERATIONS[opcode].latency + 1 + (opcode === Opcode.IF ? TEST_LEAD : 0);
}

export function countInstructions(operations: readonly Node[]): number {
  const words = ({ opcode }: Node): number =>
    opcode === Opcode.IF ? 2 : opcode === Opcode.COPY ? 0 : 1;
  return operations.reduce((sum, node) => sum + words(node), 1);
}
