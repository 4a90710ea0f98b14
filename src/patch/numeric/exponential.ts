// Powers and logarithms. The PFPU has no shifts, but I2F reads a float's bits as an integer and
// F2I makes an integer that can be read as a float, which is enough to get at the exponent.
import { Opcode } from '../../emulator/pfpu/isa';
import type { Arithmetic } from './arithmetic';
import { divide, squareRoot } from './division';
import { isFractional, isOdd, snapToInteger, truncate } from './integers';
import type { Node } from './nodes';
import { fitPolynomial, polynomial } from './polynomial';
import { between, constantOf, integers, NARROW, type Real, real, STORABLE } from './real';

const BIAS = 127;
const EXPONENT_UNIT = 2 ** 23;
const MAX_MULTIPLIED_POWER = 64;

// Both series are divided by their argument, so that 2^0 and log(1) come out exactly.
const powerSeries = (terms: number): number[] => [
  1,
  ...fitPolynomial((x) => Math.expm1(x * Math.LN2) / x, -0.5, 0.5, terms),
];
const logarithmSeries = (terms: number): number[] =>
  fitPolynomial((x) => Math.log1p(x) / Math.LN2 / x, Math.SQRT1_2 - 1, Math.SQRT2 - 1, terms);
const POWER = { once: powerSeries(6), repeated: powerSeries(5) };
const LOGARITHM = { once: logarithmSeries(9), repeated: logarithmSeries(7) };

const powerOfTwo = (math: Arithmetic, biasedExponent: Node): Node =>
  math.raw(Opcode.F2I, math.times(biasedExponent, EXPONENT_UNIT));

/** 2^x, held within the window of its code. Only in code that runs once does it reach zero. */
export function exp2(math: Arithmetic, x: Real): Real {
  const { least, greatest } = x.node.varies ? NARROW : STORABLE;
  const held = math.clamp(math.flush(x, 2 ** -110), Math.log2(least), Math.log2(greatest));
  const biased = math.whole(math.plus(held.node, BIAS + 0.5));
  const exponent = math.subtract(real(biased, integers(1, 254)), math.constant(BIAS), true);
  const series = x.node.varies ? POWER.repeated : POWER.once;
  const fraction = polynomial(math, series, math.minus(held.node, exponent.node));
  const range = between(2 ** held.low * 0.999, 2 ** held.high * 1.001, 0);
  const result = real(math.times(fraction, powerOfTwo(math, biased)), range);
  if (x.node.varies) return result;
  return math.select(math.isBelow(x, Math.log2(least)), math.constant(0), result);
}

/** log2(|x|), for any x but zero, which gives some finite number. */
export function log2(math: Arithmetic, x: Real, exact: boolean = false): Real {
  const positive = math.abs(math.saturate(x, STORABLE.greatest));
  const { node } = math.max(positive, math.constant(STORABLE.least));
  const roughly = math.times(math.raw(Opcode.I2F, node), 1 / EXPONENT_UNIT);
  const biased = math.whole(math.plus(roughly, 2 - Math.SQRT2));
  const scaled = math.times(node, powerOfTwo(math, math.minus(2 * BIAS, biased)));
  const rest = math.subtract(real(scaled, between(0.7, 1.42, 0)), math.constant(1), exact);
  const series = x.node.varies ? LOGARITHM.repeated : LOGARITHM.once;
  const fraction = math.times(rest.node, polynomial(math, series, rest.node));
  const exponent = math.subtract(real(biased, integers(1, 254)), math.constant(BIAS), exact);
  return real(math.plus(exponent.node, fraction), between(-128, 128, 2 ** -56));
}

/** log2(x) times `scale`; 0 unless x is above 0. */
export function logarithm(math: Arithmetic, x: Real, scale: number, exact: boolean): Real {
  const scaled = math.multiply(log2(math, x, exact), math.constant(scale));
  const result = exact ? snapToInteger(math, scaled) : scaled;
  return math.select(math.exceeds(x, 0), result, math.constant(0));
}

function wholePower(math: Arithmetic, base: Real, exponent: number): Real {
  if (exponent <= 1) return exponent === 0 ? math.constant(1) : base;
  const half = wholePower(math, base, exponent >> 1);
  const square = math.multiply(half, half);
  return exponent & 1 ? math.multiply(square, base) : square;
}

/** base^exponent; 0 where that is infinite or not a real number. */
export function power(math: Arithmetic, base: Real, exponent: Real, exact: boolean): Real {
  const [zero, one] = [math.constant(0), math.constant(1)];
  const fixed = constantOf(exponent);
  if (Number.isInteger(fixed) && Math.abs(fixed) <= MAX_MULTIPLIED_POWER) {
    if (fixed >= 0) return wholePower(math, base, fixed);
    return wholePower(math, divide(math, one, base, exact), -fixed);
  }
  const negative = math.isBelow(base, 0);
  if (fixed === 0.5) return math.select(negative, zero, squareRoot(math, base, exact));

  let size = exp2(math, math.multiply(log2(math, base), exponent));
  if (exact) size = snapToInteger(math, size);
  const whole = truncate(math, exponent);
  const fractional = isFractional(math, exponent);
  const sign = math.select(isOdd(math, whole), math.constant(-1), one);
  const factor = math.select(negative, math.select(fractional, zero, sign), one);
  const ofZero = math.not(math.isNotZero(exponent));
  return math.select(math.isNotZero(base), math.multiply(size, factor), ofZero);
}
