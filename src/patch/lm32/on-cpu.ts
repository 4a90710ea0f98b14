// Short stretches of arithmetic, such as a loop's counter and indices, cost less on the CPU than a
// trip to the PFPU. The code here gives the PFPU's own results, so the same guards serve both.
import { FLOAT_ONE, Opcode, QUAKE_MAGIC } from '../../emulator/pfpu/isa';
import type { Node } from '../numeric/nodes';
import { type Assembler, R } from './assembler';
import type { Emitter, Place, Source } from './emitter';
import type { Routine } from './runtime';
import { floatAdd, floatMultiply, floatToInteger, integerToFloat } from './soft-float';

const MOST_OPERATIONS = 80;
const INLINE_CYCLES = 12;
const ROUTINE_CYCLES = 50;

const ROUTINES: Partial<Record<Opcode, Routine>> = {
  [Opcode.FADD]: floatAdd,
  [Opcode.FSUB]: floatAdd,
  [Opcode.FMUL]: floatMultiply,
  [Opcode.F2I]: floatToInteger,
  [Opcode.I2F]: integerToFloat,
};

export function suitsCpu(operations: readonly Node[]): boolean {
  const needsTable = ({ opcode }: Node): boolean => opcode === Opcode.SIN || opcode === Opcode.COS;
  return operations.length <= MOST_OPERATIONS && !operations.some(needsTable);
}

/** Turns sign and magnitude into a signed integer that sorts the same way. */
function makeOrdered(asm: Assembler, register: number): void {
  asm.opi('sri', 3, register, 31);
  asm.opi('srui', 3, 3, 1);
  asm.op('xor', register, register, 3);
}

/** r1 becomes non-zero when the test of r1 and r2 holds. */
function emitTest(asm: Assembler, test: Opcode): void {
  if (test === Opcode.EQUAL) asm.op('cmpe', 1, 1, 2);
  if (test !== Opcode.ABOVE) return;
  makeOrdered(asm, 1);
  makeOrdered(asm, 2);
  asm.op('cmpg', 1, 1, 2);
}

/** From r1 and r2 to r1. */
function emitOperation(emitter: Emitter, opcode: Opcode): void {
  const { asm } = emitter;
  const routine = ROUTINES[opcode];
  if (opcode === Opcode.FSUB) {
    asm.set(3, 1 << 31);
    asm.op('xor', 2, 2, 3);
  }
  if (routine) emitter.call(routine, ROUTINE_CYCLES);
  if (opcode === Opcode.ABOVE || opcode === Opcode.EQUAL) {
    emitTest(asm, opcode);
    asm.op('sub', 1, R.zero, 1);
    asm.opi('andhi', 1, 1, FLOAT_ONE >>> 16);
  }
  if (opcode === Opcode.TSIGN) {
    asm.opi('andhi', 2, 2, 0x8000);
    asm.op('xor', 1, 1, 2);
  }
  if (opcode === Opcode.FABS || opcode === Opcode.QUAKE) {
    asm.opi('sli', 1, 1, 1);
    asm.opi('srui', 1, 1, opcode === Opcode.FABS ? 1 : 2);
  }
  if (opcode === Opcode.QUAKE) {
    asm.set(2, QUAKE_MAGIC);
    asm.op('sub', 1, 2, 1);
  }
}

export function emitOnCpu(
  emitter: Emitter,
  operations: readonly Node[],
  sourceOf: (node: Node) => Source,
  newHome: (node: Node) => Place,
): void {
  const { asm } = emitter;
  const fetchAll = (nodes: readonly Node[]): void =>
    nodes.forEach((node, index) => emitter.fetch(index + 1, sourceOf(node)));
  for (const node of operations) {
    if (node.opcode === Opcode.IF) {
      const [yes, no, ...tested] = node.operands;
      fetchAll(tested);
      emitTest(asm, node.test);
      asm.move(2, 1);
      emitter.fetch(1, sourceOf(no));
      asm.unless('be', 2, R.zero, () => emitter.fetch(1, sourceOf(yes)));
    } else {
      fetchAll(node.operands);
      emitOperation(emitter, node.opcode);
    }
    const { base, offset } = newHome(node);
    asm.store(1, base, offset);
    emitter.cycles += INLINE_CYCLES;
  }
}
