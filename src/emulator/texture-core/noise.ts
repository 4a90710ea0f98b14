// The generator's Perlin noise and its two fractal sums. Coordinates have 16 bits.

/** Noise runs from minus this to just below it. */
export const NOISE_ONE = 8192;
const OCTAVES = 4;
/** The first octave's lattice has a point every 32 texels. */
const CELL_BITS = 12;
const SMOOTHING_BITS = 9;

/** Bit i of a table's output is the parity of its input ANDed with row i. All are invertible. */
const XOR_ROWS = [
  [0x5b, 0xe6, 0x0f, 0xaa, 0x4b, 0x74, 0xb6, 0xa0],
  [0xe8, 0x30, 0x1e, 0xbf, 0x6f, 0x0a, 0xaa, 0x8a],
  [0xbf, 0x0d, 0x99, 0xdf, 0x78, 0xb8, 0xb4, 0xaf],
];

const parity = (bits: number): number => (bits ? (bits & 1) ^ parity(bits >> 1) : 0);

export const XOR_TABLES: readonly Uint8Array[] = XOR_ROWS.map((rows) =>
  Uint8Array.from({ length: 256 }, (_, input) =>
    rows.reduce((output, row, bit) => output | (parity(input & row) << bit), 0),
  ),
);

/** The generator's one multiplier: a * b / 32768 of two signed 16-bit numbers, rounded. */
export function scale(a: number, b: number): number {
  return Math.min((a * b + 0x4000) >> 15, 0x7fff);
}

/** 3x^2 - 2x^3, where 32768 is 1. */
const SMOOTHING = Int16Array.from({ length: 1 << SMOOTHING_BITS }, (_, index) => {
  const x = index << (15 - SMOOTHING_BITS);
  const square = scale(x, x);
  return Math.min(3 * square - 2 * scale(square, x), 0x7fff);
});

const [FIRST, SECOND, THIRD] = XOR_TABLES;

/** The random number of a lattice point, from -128 to 127. The adders make it non-linear. */
export function random(x: number, y: number, z: number): number {
  return (THIRD[(SECOND[(FIRST[x & 255] + y) & 255] + z) & 255] << 24) >> 24;
}

const interpolate = (a: number, b: number, weight: number): number => a + scale(b - a, weight);

function smoothed(coordinate: number, cellBits: number): number {
  return SMOOTHING[(coordinate >> (cellBits - SMOOTHING_BITS)) & (SMOOTHING.length - 1)];
}

function alongW(x: number, y: number, z: number, nextZ: number, weight: number): number {
  const unit = NOISE_ONE / 128;
  return interpolate(unit * random(x, y, z), unit * random(x, y, nextZ), weight);
}

/** One octave. Its lattice wraps where the texture space does, so that the space has no seam. */
export function noise(u: number, v: number, w: number, octave: number): number {
  const bits = CELL_BITS - octave;
  const last = 0xffff >> bits;
  const [x, y, z] = [u >> bits, v >> bits, w >> bits];
  const [nextX, nextY, nextZ] = [(x + 1) & last, (y + 1) & last, (z + 1) & last];
  const [weightV, weightW] = [smoothed(v, bits), smoothed(w, bits)];
  return interpolate(
    interpolate(alongW(x, y, z, nextZ, weightW), alongW(x, nextY, z, nextZ, weightW), weightV),
    interpolate(
      alongW(nextX, y, z, nextZ, weightW),
      alongW(nextX, nextY, z, nextZ, weightW),
      weightV,
    ),
    smoothed(u, bits),
  );
}

export function fractalSum(u: number, v: number, w: number): number {
  let sum = 0;
  for (let octave = 0; octave < OCTAVES; octave++) sum += noise(u, v, w, octave) >> octave;
  return sum;
}

export function turbulence(u: number, v: number, w: number): number {
  let sum = 0;
  for (let octave = 0; octave < OCTAVES; octave++)
    sum += Math.abs(noise(u, v, w, octave)) >> octave;
  return sum;
}
