// MilkDrop's arithmetic. Each operator has its meaning in double precision, for constants, and a
// way to reach the same on the PFPU.
import { Opcode } from '../../emulator/pfpu/isa';
import { DIVIDE, exactOperands, PASSED_ON, sameDemand } from '../ir/operators';
import type { Demand, InfinityRule, Operator } from '../ir/values';
import type { Arithmetic } from '../numeric/arithmetic';
import { divide, roughInverseRoot } from '../numeric/division';
import { exp2, logarithm, power } from '../numeric/exponential';
import { bitwise, floor, remainder, truncate } from '../numeric/integers';
import { constantOf, type Real } from '../numeric/real';
import { arcSine, arcTangent, tangent } from '../numeric/trigonometry';
import { OF_ARC_SINE, OF_EXPONENTIAL, OF_LOGARITHM, OF_POWER, OF_QUOTIENT } from './singularities';

/** Values nearer to each other than this are equal, and nearer to zero are false. */
const CLOSE = 0.00001;

type Fold = (...operands: number[]) => number | boolean;
type Lower = (math: Arithmetic, ...operands: Real[]) => Real;

const jumping = (fold: Fold, lower: Lower): Operator => ({
  fold: (...operands) => Number(fold(...operands)),
  needs: exactOperands,
  lower: (math, operands) => lower(math, ...operands),
});

/** For a test against CLOSE, which the steps of the sine table would miss. */
const testing = (fold: Fold, lower: Lower): Operator => ({
  ...jumping(fold, lower),
  needs: () => ({ exact: true, tolerance: CLOSE }),
});

const smooth = (fold: Operator['fold'], lower: Lower, needs?: Operator['needs']): Operator => ({
  fold,
  needs,
  lower: (math, operands) => lower(math, ...operands),
});

const ruled = (infinity: InfinityRule, operator: Operator): Operator => ({ ...operator, infinity });

/** For an operator that may magnify an error in its operand many times. */
const steep = ({ tolerance }: Demand): Demand => ({ exact: false, tolerance: tolerance / 16 });

/** For one to which the little that the PFPU leaves of x - x is nothing like zero. */
const singularAtZero = (demand: Demand): Demand => ({ ...steep(demand), exact: true });

const isTrue = (x: number): boolean => Math.abs(x) >= CLOSE;
const truth: Lower = (math, x) => (x.flag ? x : math.exceeds(math.abs(x), CLOSE));

/** From 42 up, rounding alone can part two floats by more than CLOSE, so the margin grows. */
const equal: Lower = (math, a, b) => {
  if (b.node.varies > a.node.varies || a.node.kind === 'constant') [a, b] = [b, a];
  if (a.flag && b.flag) return math.flag(math.raw(Opcode.EQUAL, a.node, b.node));
  let margin = math.constant(CLOSE);
  if (!b.node.varies && !(a.integer && b.integer)) {
    const size = math.clamp(math.abs(b), CLOSE * 2 ** 22, 2 ** 12);
    margin = math.multiply(size, math.constant(2 ** -22));
  }
  if (constantOf(b) === 0) return math.above(margin, math.abs(a));
  // What the PFPU leaves of x - x may exceed the margin, so equal bits are tested apart.
  const distance = math.raw(Opcode.FABS, math.minus(a.node, b.node));
  const near = math.flag(math.raw(Opcode.ABOVE, margin.node, distance));
  const size = Math.min(math.abs(a).high, math.abs(b).high);
  if (size < 256 && Math.max(a.least, b.least) >= 2 ** -94) return near;
  return math.or(math.flag(math.raw(Opcode.EQUAL, a.node, b.node)), near);
};

export const TRUTH = testing(isTrue, truth);
export const NOT = testing(
  (x) => !isTrue(x),
  (math, x) => (x.flag ? math.not(x) : math.isBelow(math.abs(x), CLOSE)),
);
export const AND = testing(
  (a, b) => isTrue(a) && isTrue(b),
  (math, a, b) => math.and(truth(math, a), truth(math, b)),
);
export const OR = testing(
  (a, b) => isTrue(a) || isTrue(b),
  (math, a, b) => math.or(truth(math, a), truth(math, b)),
);
export const EQUAL = testing((a, b) => !isTrue(a - b), equal);
export const UNEQUAL = testing(
  (a, b) => isTrue(a - b),
  (math, a, b) => math.not(equal(math, a, b)),
);
export const ABOVE = jumping(
  (a, b) => a > b,
  (math, a, b) => math.above(a, b),
);
export const BELOW = jumping(
  (a, b) => a < b,
  (math, a, b) => math.above(b, a),
);
export const AT_LEAST = jumping(
  (a, b) => a >= b,
  (math, a, b) => math.not(math.above(b, a)),
);
export const AT_MOST = jumping(
  (a, b) => a <= b,
  (math, a, b) => math.not(math.above(a, b)),
);

export const FLOOR = ruled(PASSED_ON, jumping(Math.floor, floor));
export const CEILING = ruled(
  PASSED_ON,
  jumping(Math.ceil, (math, x) => math.negate(floor(math, math.negate(x)))),
);
export const SIGN = jumping(Math.sign, (math, x) => math.withSignOf(math.isNotZero(x), x));

const wholeMagnitude = (x: number): number => Math.min(Math.trunc(Math.abs(x)), 2 ** 31);
export const REMAINDER = jumping((a, b) => wholeMagnitude(a) % wholeMagnitude(b), remainder);

const bits = (x: number): bigint => BigInt.asIntN(64, BigInt(Math.trunc(x)));
export const BITWISE_AND = jumping(
  (a, b) => Number(bits(a) & bits(b)),
  (math, a, b) => bitwise(math, 'and', a, b),
);
export const BITWISE_OR = jumping(
  (a, b) => Number(bits(a) | bits(b)),
  (math, a, b) => bitwise(math, 'or', a, b),
);

export const ABS = ruled(
  PASSED_ON,
  smooth(Math.abs, (math, x) => math.abs(x), sameDemand),
);
export const MIN = ruled(
  { maySurvive: true },
  smooth(Math.min, (math, a, b) => math.min(a, b), sameDemand),
);
export const MAX = ruled(
  { maySurvive: true },
  smooth(Math.max, (math, a, b) => math.max(a, b), sameDemand),
);
export const SQUARE = ruled(
  PASSED_ON,
  smooth(
    (x) => x * x,
    (math, x) => math.multiply(x, x),
    sameDemand,
  ),
);

export const TAN = ruled(PASSED_ON, smooth(Math.tan, tangent, steep));
export const ASIN = ruled(
  OF_ARC_SINE,
  smooth(Math.asin, (math, x) => arcSine(math, x, false), steep),
);
export const ACOS = ruled(
  OF_ARC_SINE,
  smooth(Math.acos, (math, x) => arcSine(math, x, true), steep),
);
export const ATAN = smooth(Math.atan, (math, x) => arcTangent(math, x, math.constant(1)));
export const ATAN2 = smooth(Math.atan2, arcTangent, singularAtZero);

const exponential: Lower = (math, x) => exp2(math, math.multiply(x, math.constant(Math.LOG2E)));
export const EXP = ruled(OF_EXPONENTIAL, smooth(Math.exp, exponential, steep));
export const SIGMOID = smooth(
  (x, slope) => 1 / (1 + Math.exp(-x * slope)),
  (math, x, slope) => {
    const one = math.constant(1);
    const growth = exponential(math, math.multiply(x, math.negate(slope)));
    return divide(math, one, math.add(one, growth, false), false);
  },
  steep,
);

export const QUOTIENT = ruled(OF_QUOTIENT, DIVIDE);

export const POWER: Operator = {
  infinity: OF_POWER,
  fold: Math.pow,
  // A negative base has a power only if the exponent is whole.
  needs: (demand, operand) => ({ ...steep(demand), exact: demand.exact || operand === 1 }),
  lower: (math, [base, exponent], { exact }) => power(math, base, exponent, exact),
};

const logarithmBy = (fold: (x: number) => number): Operator => ({
  infinity: OF_LOGARITHM,
  fold,
  needs: singularAtZero,
  lower: (math, [x], { exact }) => logarithm(math, x, fold(2), exact),
});
export const LOG = logarithmBy(Math.log);
export const LOG10 = logarithmBy(Math.log10);

export const INVERSE_ROOT = smooth(undefined, roughInverseRoot, steep);

/**
 * MilkDrop 1's `rand`, from its limit and a number from 0 up to 1. A limit of 1 keeps the fraction:
 * only an author who used MilkDrop 2 would have written that.
 */
export const WHOLE_RANDOM: Operator = {
  needs: exactOperands,
  lower: (math, [limit, drawn]) =>
    math.select(math.exceeds(limit, 1), truncate(math, math.multiply(limit, drawn)), drawn),
};
