// Math.sin and Math.exp may round differently from one engine to the next. These use only the
// operations that IEEE 754 defines exactly, so that a render has the same bits on every host.

/** The sine of an angle given in turns, to about 1e-9. */
export function sineOfTurns(turns: number): number {
  let folded = turns - Math.floor(turns + 0.5);
  if (folded > 0.25) folded = 0.5 - folded;
  else if (folded < -0.25) folded = -0.5 - folded;
  const x = folded * 2 * Math.PI;
  const x2 = x * x;
  const tail = 1 / 362880 - x2 * (1 / 39916800 - x2 * (1 / 6227020800));
  return x * (1 - x2 * (1 / 6 - x2 * (1 / 120 - x2 * (1 / 5040 - x2 * tail))));
}

/** Falls from 1 much as e to the power of -x does, for x of 0 or more. */
export function fall(x: number): number {
  const root = 1 / (1 + x / 8 + (x * x) / 128);
  const square = root * root;
  const fourth = square * square;
  return fourth * fourth;
}

/** White noise in -1..1, as a function of an integer. */
export function noiseAt(index: number): number {
  let hash = Math.imul(index ^ (index >>> 16), 0x45d9f3b);
  hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
  hash = Math.imul(hash ^ (hash >>> 13), 0x297a2d39);
  return (hash ^ (hash >>> 16)) / 0x80000000;
}
