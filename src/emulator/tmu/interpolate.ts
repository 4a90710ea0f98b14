import { toCoordinate } from './job';

/** Where a division by zero leaves the quotient. */
const ZERO_QUOTIENT = 0x1ffff;

/**
 * Fills `points` with the first `count` of `divisor` even steps from `start` toward `end`, each
 * rounded to nearest with ties toward `start`. As in the hardware, the remainder of the division
 * gathers in an error term, and the distance keeps only 17 bits.
 */
export function interpolate(
  start: number,
  end: number,
  divisor: number,
  count: number,
  points: Int32Array,
): void {
  const direction = end > start ? 1 : -1;
  const distance = Math.abs(end - start) & 0x1ffff;
  const quotient = divisor === 0 ? ZERO_QUOTIENT : (distance / divisor) | 0;
  const remainder = distance - quotient * divisor;
  let point = start;
  let error = 0;
  for (let step = 0; step < count; step++) {
    points[step] = point;
    error = toCoordinate(error + remainder);
    const carry = error > divisor >> 1 ? 1 : 0;
    error -= carry * divisor;
    point = toCoordinate(point + direction * (quotient + carry));
  }
}
