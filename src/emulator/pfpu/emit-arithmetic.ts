// isa/arithmetic.ts as scalar WebAssembly.
import type { Code } from '../wasm/code';
import { MemoryOp, Op } from '../wasm/code';
import { MERGE } from './dataflow';
import { ANGLE_STEPS_PER_TURN, FLOAT_ONE, Opcode, QUAKE_MAGIC } from './isa';

const SIGN = 1 << 31;
const MAGNITUDE = 0x7fff_ffff;
const EXPONENT = 0x7f80_0000;
const FRACTION = 0x007f_ffff;
const HIDDEN_ONE = 0x0080_0000;

/** Pushes one value. A plain number is a constant. */
export type Term = number | (() => void);

/** How many 32-bit locals an emitter needs for itself. */
export const SCRATCH_LOCALS = 8;

export class ArithmeticEmitter {
  private scratchUsed = 0;

  constructor(
    private readonly code: Code,
    private readonly firstScratch: number,
    private readonly sineTable: number,
  ) {}

  /** Leaves the operation's result on the stack. Operands may be pushed more than once. */
  emit(opcode: number, [a, b, condition]: readonly Term[]): void {
    this.scratchUsed = 0;
    this.push(this.operation(opcode, a, b, condition));
  }

  private operation(opcode: number, a: Term, b: Term, condition: Term): Term {
    const { op, and, select } = this;
    switch (opcode) {
      case Opcode.FADD:
        return this.fadd(a, b);
      case Opcode.FSUB:
        return this.fadd(a, this.once(op(Op.i32Xor, b, SIGN)));
      case Opcode.FMUL:
        return this.fmul(a, b);
      case Opcode.FABS:
        return and(a, MAGNITUDE);
      case Opcode.F2I:
        return this.f2i(a);
      case Opcode.I2F:
        return this.i2f(a);
      case Opcode.SIN:
        return this.sine(a, and(this.signMask(a), ANGLE_STEPS_PER_TURN / 2));
      case Opcode.COS:
        return this.sine(a, ANGLE_STEPS_PER_TURN / 4);
      case Opcode.ABOVE:
        return select(FLOAT_ONE, 0, op(Op.i32GtS, this.ordered(a), this.ordered(b)));
      case Opcode.EQUAL:
        return select(FLOAT_ONE, 0, op(Op.i32Eq, a, b));
      case Opcode.IF:
        return select(a, b, condition);
      case Opcode.TSIGN:
        return op(Op.i32Xor, a, and(b, SIGN));
      case Opcode.QUAKE:
        return op(Op.i32Sub, QUAKE_MAGIC, op(Op.i32ShrU, and(a, MAGNITUDE), 1));
      case MERGE:
        return op(Op.i32Or, a, b);
      default:
        throw new Error(`PFPU opcode ${opcode} has no result to compile`);
    }
  }

  private fadd(a: Term, b: Term): Term {
    const { op, and, select } = this;
    const aIsLarger = op(Op.i32GtU, and(a, MAGNITUDE), and(b, MAGNITUDE));
    const large = this.once(select(a, b, aIsLarger));
    const differing = this.once(op(Op.i32Xor, a, b));
    const small = this.once(op(Op.i32Xor, large, differing));
    const exponents = op(Op.i32Sub, and(large, EXPONENT), and(small, EXPONENT));
    const gap = this.once(op(Op.i32ShrU, exponents, 23));
    const aligned = op(Op.i32ShrU, this.guarded(small), select(gap, 31, op(Op.i32LtU, gap, 31)));
    const signed = this.negatedIf(differing, aligned);
    const sum = this.once(op(Op.i32Shl, op(Op.i32Add, this.guarded(large), signed), 6));
    const zeros = this.once(op(Op.i32Clz, op(Op.i32Or, sum, 1)));
    const exponent = op(Op.i32Sub, and(large, EXPONENT), op(Op.i32Shl, zeros, 23));
    const fraction = op(Op.i32Or, op(Op.i32ShrU, op(Op.i32Shl, sum, zeros), 8), HIDDEN_ONE);
    return select(this.pack(large, exponent, fraction), large, and(small, EXPONENT));
  }

  private fmul(a: Term, b: Term): Term {
    const { op, and, select } = this;
    const wide = (term: Term): Term => op(Op.i64ExtendI32U, term);
    const exact = op(Op.i64Mul, wide(this.mantissa(a)), wide(this.mantissa(b)));
    const product = this.once(op(Op.i32WrapI64, op(Op.i64ShrU, exact, wide(23))));
    const carry = this.once(op(Op.i32ShrU, product, 24));
    const exponents = op(Op.i32Add, and(a, EXPONENT), and(b, EXPONENT));
    const exponent = op(Op.i32Add, op(Op.i32Sub, exponents, SIGN >>> 1), op(Op.i32Shl, carry, 23));
    const result = this.pack(op(Op.i32Xor, a, b), exponent, op(Op.i32ShrU, product, carry));
    return select(select(result, 0, and(a, EXPONENT)), 0, and(b, EXPONENT));
  }

  private f2i(a: Term): Term {
    const { op, and, select } = this;
    const shift = this.once(op(Op.i32Sub, op(Op.i32ShrU, and(a, EXPONENT), 23), 150));
    const shifted = select(
      op(Op.i32Shl, this.mantissa(a), shift),
      op(Op.i32ShrU, this.mantissa(a), op(Op.i32Sub, 0, shift)),
      op(Op.i32GeS, shift, 0),
    );
    const inRange = op(Op.i32LeU, op(Op.i32Add, shift, 31), 62);
    return this.negatedIf(a, select(and(shifted, MAGNITUDE), 0, inRange));
  }

  private i2f(a: Term): Term {
    const { op, select } = this;
    const doubled = this.once(op(Op.i32Shl, this.negatedIf(a, a), 1));
    const zeros = this.once(op(Op.i32Clz, op(Op.i32Or, doubled, 1)));
    const exponent = op(Op.i32Shl, op(Op.i32Sub, 156, zeros), 23);
    const mantissa = op(Op.i32Or, op(Op.i32ShrU, op(Op.i32Shl, doubled, zeros), 8), HIDDEN_ONE);
    return select(this.pack(a, exponent, mantissa), 0, a);
  }

  private sine(angle: Term, phase: Term): Term {
    const { op, and } = this;
    const step = and(op(Op.i32Add, this.negatedIf(angle, angle), phase), ANGLE_STEPS_PER_TURN - 1);
    return () => {
      this.push(op(Op.i32Shl, step, 2));
      this.code.memory(MemoryOp.i32Load, this.sineTable);
    };
  }

  /** The mantissa's leading one adds 1 to the exponent, which is already in its place. */
  private pack(signSource: Term, exponent: Term, mantissa: Term): Term {
    const { op, and } = this;
    return op(Op.i32Or, and(signSource, SIGN), and(op(Op.i32Add, exponent, mantissa), MAGNITUDE));
  }

  private mantissa(bits: Term): Term {
    return this.op(Op.i32Or, this.and(bits, FRACTION), HIDDEN_ONE);
  }

  private guarded(bits: Term): Term {
    return this.op(Op.i32Shl, this.mantissa(bits), 1);
  }

  private signMask(bits: Term): Term {
    return this.op(Op.i32ShrS, bits, 31);
  }

  private negatedIf(signSource: Term, value: Term): Term {
    const mask = this.signMask(signSource);
    return this.op(Op.i32Sub, this.op(Op.i32Xor, value, mask), mask);
  }

  private ordered(bits: Term): Term {
    return this.op(Op.i32Xor, bits, this.and(this.signMask(bits), MAGNITUDE));
  }

  /** Computes a term now, for use many times. */
  private once(term: Term): Term {
    const local = this.firstScratch + this.scratchUsed++;
    this.push(term);
    this.code.set(local);
    return () => this.code.get(local);
  }

  private push(term: Term): void {
    if (typeof term === 'number') this.code.i32(term);
    else term();
  }

  private readonly op =
    (opcode: number, ...operands: Term[]): Term =>
    () => {
      for (const operand of operands) this.push(operand);
      this.code.op(opcode);
    };

  private readonly and = (a: Term, b: Term): Term => this.op(Op.i32And, a, b);

  private readonly select = (ifSet: Term, ifZero: Term, test: Term): Term =>
    this.op(Op.select, ifSet, ifZero, test);
}
