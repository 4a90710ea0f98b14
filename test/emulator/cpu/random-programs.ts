import fc from 'fast-check';
import { Csr, DEFINITIONS, Opcode, Register } from '../../../src/emulator/cpu/isa';
import { asm, RAM } from '../../support/lm32';

export const VECTORS = RAM;
export const CODE = RAM + 0x1000;
export const DATA = RAM + 0x2_0000;
export const TIMER = 0xe000_1010;

/** Registers that hold addresses, which random instructions leave alone. */
export const Base = { data: 20, shadow: 21, timer: 22, code: 23, flash: 24 };
/** The handler's own. */
const [TEMPORARY, INTERRUPTS] = [18, 19];

const opcodesOf = (kind: string) =>
  fc.constantFrom(...DEFINITIONS.flatMap((each, opcode) => (each.kind === kind ? [opcode] : [])));
// Few registers make for many hazards.
const register = fc.integer({ min: 1, max: 5 });
const operand = fc.integer({ min: 0, max: 5 });
const distance = fc.integer({ min: -12, max: 12 });

const compute = fc
  .tuple(opcodesOf('compute'), register, operand, operand, fc.integer({ min: -9, max: 40 }))
  .map(([opcode, to, a, b, value]) =>
    opcode & 32 ? asm.op(opcode, to, a, b) : asm.imm(opcode, to, a, value),
  );

function access(kind: string, base: number, offsets: fc.Arbitrary<number>) {
  return fc
    .tuple(opcodesOf(kind), register, offsets)
    .map(([opcode, value, offset]) => asm.imm(opcode, value, base, offset));
}

const aligned = fc.nat(15).map((word) => 4 * word);
const common = fc.oneof(
  { weight: 10, arbitrary: compute },
  { weight: 4, arbitrary: access('load', Base.data, aligned) },
  { weight: 4, arbitrary: access('store', Base.data, aligned) },
  {
    weight: 4,
    arbitrary: fc
      .tuple(opcodesOf('branch'), operand, operand, distance)
      .map((all) => asm.branch(...all)),
  },
);
const unusual = fc.oneof(
  distance.map(asm.jump),
  distance.map(asm.call),
  fc.constant(asm.ret),
  fc.constant(asm.op(Opcode.call, 0, Register.ra)),
  access('load', Base.data, fc.nat(63)),
  access('store', Base.shadow, fc.nat(63)),
  access('load', Base.timer, fc.constantFrom(0, 8)),
  access('load', Base.flash, aligned),
  // Rewrites the low byte of an instruction.
  fc
    .tuple(register, fc.nat(40))
    .map(([value, word]) => asm.imm(Opcode.sb, value, Base.code, 4 * word + 3)),
  fc.constant(asm.op(Opcode.xor, 0, 0, 0)),
  fc.constant(asm.imm(Opcode.andi, 0, 1, 1)),
  fc.constant((Opcode.raise << 26) | 7),
  register.map((to) => asm.rcsr(to, Csr.IP)),
  register.map((from) => asm.wcsr(Csr.IE, from)),
  fc.constant(asm.wcsr(Csr.DCC, 0)),
);

/** Tangled code between two landing strips that lead back into it. */
export const randomProgram = fc
  .array(fc.oneof({ weight: 7, arbitrary: common }, { weight: 1, arbitrary: unusual }), {
    minLength: 8,
    maxLength: 48,
    size: 'max',
  })
  .map((body) => {
    const stir = [asm.imm(Opcode.addi, 1, 1, 1), asm.op(Opcode.xor, 2, 2, 1)];
    const strip = new Array(12).fill(stir).flat().slice(0, 13);
    return [...strip, ...body, ...strip, asm.jump(-body.length - 17)];
  });

/** Interrupts are counted, with the place they struck; other exceptions skip their instruction. */
export const HANDLERS = Array.from({ length: 8 }, (_, vector) => {
  const body =
    vector === 6
      ? [
          asm.rcsr(TEMPORARY, Csr.IP),
          asm.wcsr(Csr.IP, TEMPORARY),
          asm.op(Opcode.add, INTERRUPTS, INTERRUPTS, Register.ea),
        ]
      : [asm.imm(Opcode.addi, Register.ea, Register.ea, 4)];
  return [...body, ...new Array(8 - body.length).fill(asm.eret)];
}).flat();
