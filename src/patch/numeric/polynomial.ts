import type { Arithmetic } from './arithmetic';
import type { Node } from './nodes';

/**
 * The coefficients, lowest first, of the polynomial that meets `f` at Chebyshev's points. Its
 * largest error on the interval is close to the least possible.
 */
export function fitPolynomial(
  f: (x: number) => number,
  low: number,
  high: number,
  terms: number,
): number[] {
  const points = Array.from(
    { length: terms },
    (_, k) => (low + high + (high - low) * Math.cos((Math.PI * (k + 0.5)) / terms)) / 2,
  );
  const differences = points.map((x) => f(x));
  for (let order = 1; order < terms; order++)
    for (let k = terms - 1; k >= order; k--)
      differences[k] = (differences[k] - differences[k - 1]) / (points[k] - points[k - order]);
  return differences.reduceRight<number[]>(
    (higher, difference, k) =>
      [difference, ...higher].map((term, power) => term - points[k] * (higher[power] ?? 0)),
    [],
  );
}

/** By Horner's rule, which never forms a power of `x` that could underflow. */
export function polynomial(math: Arithmetic, coefficients: readonly number[], x: Node): Node {
  return coefficients
    .map((coefficient) => math.nodes.float(coefficient))
    .reduceRight((higher, coefficient) => math.plus(math.times(higher, x), coefficient));
}
