// Whole numbers held in floats: rounding, remainders and bitwise operations.
import { Opcode } from '../../emulator/pfpu/isa';
import type { Arithmetic } from './arithmetic';
import { divide } from './division';
import { constantOf, integers, magnitude, type Real, real } from './real';

/** From here on every float is whole. */
const ALL_WHOLE = 2 ** 23;
const WORD_BITS = 32;

/** Toward zero. */
export function truncate(math: Arithmetic, x: Real): Real {
  if (x.integer) return x;
  if (!Number.isNaN(constantOf(x))) return math.constant(Math.trunc(x.low));
  const range = integers(Math.trunc(x.low), Math.trunc(x.high));
  const whole = math.whole(x.node);
  if (magnitude(x) < 2 ** 31) return real(whole, range);
  return real(math.nodes.select(math.exceeds(math.abs(x), ALL_WHOLE).node, x.node, whole), range);
}

/**
 * Moves a value by a few units in its last place. Truncated arithmetic leaves 0.7 * 10 just short
 * of the 7 that double precision finds, and rounding must not make 6 of it.
 */
export function forgive(math: Arithmetic, x: Real): Real {
  if (x.integer || !Number.isNaN(constantOf(x))) return x;
  const margin = math.min(math.abs(x), math.constant(2 ** 12));
  const node = math.plus(x.node, math.times(math.flush(margin, 0.5).node, 2 ** -22));
  return real(node, { ...x, high: x.high + 2 ** -10 });
}

export function floor(math: Arithmetic, x: Real): Real {
  if (x.integer) return x;
  const forgiven = forgive(math, x);
  const whole = truncate(math, forgiven);
  // Only a negative value is raised by truncation, so the difference cannot cancel.
  const raised = math.and(math.isBelow(forgiven, 0), math.above(whole, forgiven));
  const lowered = real(math.minus(whole.node, 1), integers(whole.low - 1, whole.high));
  return math.select(raised, lowered, whole);
}

/** The magnitude as MilkDrop's 32-bit integer. */
function wholeMagnitude(math: Arithmetic, x: Real): Real {
  const size = math.min(math.abs(x), math.constant(2 ** 31 - 128));
  return truncate(math, { ...forgive(math, size), high: size.high + 2 ** -10 });
}

/** Makes a result that is within rounding error of a whole number that number. */
export function snapToInteger(math: Arithmetic, x: Real): Real {
  const size = math.abs(x);
  const nearest = truncate(math, math.add(size, math.constant(0.5), false));
  const distance = math.raw(Opcode.FABS, math.minus(size.node, nearest.node));
  const isNear = math.flag(math.raw(Opcode.ABOVE, math.times(nearest.node, 2 ** -19), distance));
  return math.select(math.and(math.exceeds(size, 0.5), isNear), math.withSignOf(nearest, x), x);
}

export function isFractional(math: Arithmetic, x: Real): Real {
  if (x.integer) return math.constant(0);
  const size = math.abs(x);
  return math.above(size, truncate(math, size));
}

export function isOdd(math: Arithmetic, whole: Real): Real {
  const half = math.multiply(math.abs(whole), math.constant(0.5));
  return math.above(half, truncate(math, half));
}

/** The remainder of the magnitudes as integers; 0 when the divisor is 0. */
export function remainder(math: Arithmetic, dividend: Real, by: Real): Real {
  const zero = math.constant(0);
  const divisor = wholeMagnitude(math, by);
  const inverse = divide(math, math.constant(1), divisor, true);
  let rest = wholeMagnitude(math, dividend);
  const reduce = (quotient: Real): Real =>
    math.subtract(rest, math.multiply(truncate(math, quotient), divisor), true);
  // The last step needs a small quotient: first take away slightly less than all.
  if (rest.high >= 2 ** 19) {
    const { node } = reduce(
      math.multiply(rest, math.multiply(inverse, math.constant(1 - 2 ** -20))),
    );
    rest = real(node, integers(0, Math.min(rest.high, divisor.high + 2 ** 13)));
  }
  rest = reduce(math.multiply(math.add(rest, math.constant(0.5), true), inverse));
  if (divisor.high >= 2 ** 19) {
    rest = math.select(math.isBelow(rest, 0), math.add(rest, divisor, true), rest);
    rest = math.select(math.above(divisor, rest), rest, math.subtract(rest, divisor, true));
  }
  const result = real(rest.node, integers(0, Math.max(divisor.high - 1, 0)));
  return math.select(math.isNotZero(divisor), result, zero);
}

/** Two's complement, as a sign and the bits that differ from it. */
function signAndBits(math: Arithmetic, x: Real): { negative: Real; bits: Real } {
  const size = truncate(math, forgive(math, math.abs(x)));
  const negative = math.and(math.isBelow(x, 0), math.isNotZero(size));
  if (!Number.isNaN(constantOf(size)))
    return { negative, bits: math.constant(size.low - negative.low) };
  return { negative, bits: real(math.subtract(size, negative, true).node, integers(0, size.high)) };
}

/** `&` or `|`, a bit at a time. */
export function bitwise(math: Arithmetic, operation: 'and' | 'or', a: Real, b: Real): Real {
  const operands = [a, b].map((x) => signAndBits(math, x));
  const differ = (x: Real, y: Real): Real =>
    constantOf(y) === 0 ? x : math.flag(math.raw(Opcode.EQUAL, x.node, math.not(y).node));
  const negative = math[operation](operands[0].negative, operands[1].negative);
  let total = math.constant(0);
  for (let bit = 0; bit < WORD_BITS; bit++) {
    const [first, second] = operands.map(({ negative, bits }) => {
      if (bits.high < 2 ** bit) return negative;
      const shifted = Number.isNaN(constantOf(bits))
        ? truncate(math, math.multiply(bits, math.constant(2 ** -bit)))
        : math.constant(Math.floor(bits.low / 2 ** bit));
      return differ(isOdd(math, shifted), negative);
    });
    const set = differ(math[operation](first, second), negative);
    total = math.add(total, math.multiply(set, math.constant(2 ** bit)), true);
  }
  return math.select(negative, math.subtract(math.constant(-1), total, true), total);
}
