// Quotients and square roots, by Newton's method from the PFPU's first guess.
import { Opcode } from '../../emulator/pfpu/isa';
import type { Arithmetic } from './arithmetic';
import type { Node } from './nodes';
import {
  between,
  constantOf,
  magnitude,
  mayBeZero,
  NARROW,
  type Real,
  real,
  STORABLE,
} from './real';

/** A correction must not fall short, since the sum that applies it is truncated. */
const OVERSHOOT = 1 + 2 ** -13;
/** Multiplying by this steps to the next number toward zero. */
const ONE_STEP_DOWN = 1 - 2 ** -24;
/** In repeated code, a divisor below this may be what is left of x - x. */
const RESIDUE = 2 ** -24;
/** Newton's steps always land low; constants slightly above 2 centre their error. */
const RECIPROCAL_STEPS = [2.0024, 2.000003];
const MARGIN = 1 + 2 ** -12;

/** 1 / x within 4e-6, and 0 for 0. */
function roughReciprocal(math: Arithmetic, x: Real): Real {
  if (!Number.isNaN(constantOf(x))) return math.constant(x.low === 0 ? 0 : 1 / x.low);
  const size = math.abs(x);
  const guess = math.raw(Opcode.QUAKE, x.node);
  let node = math.times(guess, guess);
  for (const two of RECIPROCAL_STEPS)
    node = math.times(node, math.minus(two, math.times(size.node, node)));
  const positive = real(node, between(1 / size.high / MARGIN, MARGIN / size.least, 0));
  return math.select(math.isNotZero(x), math.withSignOf(positive, x), math.constant(0));
}

/** Within two units in the last place, and exact whenever the true quotient is representable. */
function exactQuotient(math: Arithmetic, a: Real, b: Real): Real {
  const inverse = roughReciprocal(math, b);
  const first = math.times(a.node, inverse.node);
  const remainder = math.minus(a.node, math.times(first, b.node));
  const second = math.plus(first, math.times(remainder, math.times(inverse.node, OVERSHOOT)));
  // The truncated product made the remainder too large, by one unit of the quotient at most.
  const lower = math.times(second, ONE_STEP_DOWN);
  const lowerFits = math.raw(Opcode.EQUAL, math.times(lower, b.node), a.node);
  const quotient = math.nodes.select(lowerFits, lower, second);
  return math.guardProduct(a, loosen(inverse), quotient, STORABLE);
}

function loosen(x: Real): Real {
  const low = x.low > 0 ? x.low / MARGIN : x.low * MARGIN;
  const high = x.high > 0 ? x.high * MARGIN : x.high / MARGIN;
  return real(x.node, between(low, high, x.least / MARGIN));
}

export function countsAsZero(math: Arithmetic, divisor: Real): Real {
  const least = divisor.node.varies ? RESIDUE : STORABLE.least;
  if (divisor.least >= least && !mayBeZero(divisor)) return math.constant(0);
  return math.isBelow(math.abs(divisor), least);
}

/** a / b, and 0 where b is 0. Unless `exact`, repeated code gets it within 4e-6. */
export function divide(math: Arithmetic, a: Real, b: Real, exact: boolean): Real {
  const divisor = constantOf(b);
  if (divisor === 0 || constantOf(a) === 0) return math.constant(0);
  const isPowerOfTwo = !Number.isNaN(divisor) && (b.node.value & 0x7f_ffff) === 0;
  if (isPowerOfTwo) return math.multiply(a, math.constant(1 / divisor));
  if (!a.node.varies && !b.node.varies)
    return exactQuotient(math, math.confine(a, STORABLE), math.confine(b, STORABLE));
  if (exact) return exactQuotient(math, math.confine(a, NARROW), math.confine(b, NARROW));
  if (!Number.isNaN(divisor)) return math.multiply(a, math.constant(1 / divisor));
  if (!b.node.varies) return math.multiply(a, divide(math, math.constant(1), b, true));
  const safe = math.flush(math.saturate(b, STORABLE.greatest), RESIDUE);
  return math.multiply(a, roughReciprocal(math, safe));
}

/** One of Newton's steps from `guess` toward 1 / sqrt(x). */
function refineInverseRoot(math: Arithmetic, halfX: Node, guess: Node): Node {
  return math.times(guess, math.minus(1.5, math.times(math.times(halfX, guess), guess)));
}

/** The root of |x|: within 5e-6, or if `exact` as exact as a quotient. */
export function squareRoot(math: Arithmetic, x: Real, exact: boolean): Real {
  const size = math.abs(math.confine(x, STORABLE));
  const half = math.times(size.node, 0.5);
  const guess = math.raw(Opcode.QUAKE, size.node);
  const inverse = refineInverseRoot(math, half, refineInverseRoot(math, half, guess));
  let root = math.times(size.node, inverse);
  if (exact || !x.node.varies) {
    const remainder = math.minus(size.node, math.times(root, root));
    root = math.plus(root, math.times(remainder, math.times(inverse, OVERSHOOT / 2)));
  }
  const [low, high, least] = [size.low, magnitude(size), size.least].map(Math.sqrt);
  return real(root, between(low / MARGIN, high * MARGIN, least / MARGIN));
}

/** The game programmer's 1 / sqrt(|x|): the first guess and a single step. */
export function roughInverseRoot(math: Arithmetic, x: Real): Real {
  const size = math.abs(math.confine(x, STORABLE));
  const guess = math.raw(Opcode.QUAKE, size.node);
  return real(
    refineInverseRoot(math, math.times(size.node, 0.5), guess),
    between(2 ** -61, 2 ** 65, 0),
  );
}
