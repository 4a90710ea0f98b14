import { ANGLE_STEPS_PER_TURN, Opcode } from '../../emulator/pfpu/isa';
import type { Arithmetic } from './arithmetic';
import { divide, squareRoot } from './division';
import type { Node } from './nodes';
import { fitPolynomial, polynomial } from './polynomial';
import { between, magnitude, NARROW, type Real, real, STORABLE } from './real';

export const STEPS_PER_RADIAN = ANGLE_STEPS_PER_TURN / (2 * Math.PI);
const STEP = 1 / STEPS_PER_RADIAN;

type TableOpcode = typeof Opcode.SIN | typeof Opcode.COS;

/** The table's entry for an angle in steps, which is cut toward zero. */
export function lookUp(math: Arithmetic, opcode: TableOpcode, steps: Node): Real {
  return real(math.raw(opcode, math.raw(Opcode.F2I, steps)), between(-1, 1, STEP / 2));
}

/** The table alone where its step is within the tolerance; otherwise with the slope added. */
export function sineOrCosine(
  math: Arithmetic,
  opcode: TableOpcode,
  x: Real,
  { exact, tolerance }: { exact: boolean; tolerance: number },
): Real {
  if (tolerance >= STEP) return lookUp(math, opcode, math.times(x.node, STEPS_PER_RADIAN));
  const angle = math.flush(x, STORABLE.least);
  const steps = math.times(angle.node, STEPS_PER_RADIAN);
  const entry = lookUp(math, opcode, steps);
  const slope = lookUp(math, opcode === Opcode.SIN ? Opcode.COS : Opcode.SIN, steps);
  const rest = math.times(math.minus(steps, math.whole(steps)), STEP);
  const change = math.times(rest, slope.node);
  const sum =
    opcode === Opcode.SIN ? math.plus(entry.node, change) : math.minus(entry.node, change);
  const least = Math.min(opcode === Opcode.SIN ? angle.least / 2 : 1, 2 ** -42);
  const result = real(sum, between(-1.000001, 1.000001, least));
  // The slope overshoots at a peak, and wildly once the steps no longer fit an integer.
  if (!exact && magnitude(angle) * STEPS_PER_RADIAN < 2 ** 31) return result;
  const overshoots = math.flag(math.raw(Opcode.ABOVE, math.raw(Opcode.FABS, sum), 1));
  return real(math.nodes.select(overshoots.node, entry.node, sum), between(-1, 1, least));
}

export function tangent(math: Arithmetic, x: Real): Real {
  const demand = { exact: false, tolerance: 0 };
  const sine = sineOrCosine(math, Opcode.SIN, x, demand);
  return divide(math, sine, sineOrCosine(math, Opcode.COS, x, demand), false);
}

const arcTangentSeries = (terms: number): number[] =>
  fitPolynomial((square) => Math.atan(Math.sqrt(square)) / Math.sqrt(square), 0, 1, terms);
const ARC_TANGENT = { once: arcTangentSeries(9), repeated: arcTangentSeries(7) };

/** atan2, from the series for the first eighth of a turn. */
export function arcTangent(math: Arithmetic, y: Real, x: Real): Real {
  const [rise, run] = [math.abs(y), math.abs(x)];
  const steep = math.flag(math.raw(Opcode.ABOVE, rise.node, run.node));
  const quotient = divide(math, math.min(rise, run), math.max(rise, run), false);
  const slope = math.flush(quotient, NARROW.least);
  const series = slope.node.varies ? ARC_TANGENT.repeated : ARC_TANGENT.once;
  let angle = math.times(slope.node, polynomial(math, series, math.times(slope.node, slope.node)));
  const reflect = (when: Real, about: number): Node =>
    math.nodes.select(when.node, math.minus(about, angle), angle);
  angle = reflect(math.and(steep, math.isNotZero(y)), Math.PI / 2);
  angle = reflect(math.isBelow(x, 0), Math.PI);
  const size = real(angle, between(0, 3.1416, NARROW.least / 2));
  return math.select(math.isBelow(y, 0), math.negate(size), size);
}

/** asin, or acos; 0 outside -1 to 1. */
export function arcSine(math: Arithmetic, x: Real, cosine: boolean): Real {
  const one = math.constant(1);
  const square = math.multiply(math.subtract(one, x, true), math.add(one, x, true));
  const other = squareRoot(math, square, false);
  const angle = cosine ? arcTangent(math, other, x) : arcTangent(math, x, other);
  return math.select(math.exceeds(math.abs(x), 1), math.constant(0), angle);
}
