// Noise for sixteen pixels at a time: random numbers in bytes, the rest in halves. See ../noise.ts.
import { RESULT, U, W } from './queue';

/** For each xor table, its outputs for the low half of a byte and then for the high half. */
export const XOR_TABLES: usize = memory.data(3 * 32, 16);

function scramble(table: i32, bytes: v128): v128 {
  const nibble = i8x16.splat(15);
  const low = i8x16.swizzle(v128.load(XOR_TABLES + 32 * table), v128.and(bytes, nibble));
  const highBits = v128.and(i16x8.shr_u(bytes, 4), nibble);
  return v128.xor(low, i8x16.swizzle(v128.load(XOR_TABLES + 32 * table + 16), highBits));
}

/** Each byte on its own. */
export function random(x: v128, y: v128, z: v128): v128 {
  return scramble(2, i8x16.add(scramble(1, i8x16.add(scramble(0, x), y)), z));
}

/** Computes the smoothing table's entries, which is quicker than fetching them lane by lane. */
function smoothed(coordinates: v128, octave: i32): v128 {
  const x = v128.and(i16x8.shl(coordinates, 3 + octave), i16x8.splat(0x7fc0));
  const square = i16x8.q15mulr_sat_s(x, x);
  const rest = i16x8.sub(square, i16x8.q15mulr_sat_s(square, x));
  return i16x8.add_sat_s(square, i16x8.add(rest, rest));
}

function interpolate(a: v128, b: v128, weight: v128): v128 {
  return i16x8.add(a, i16x8.q15mulr_sat_s(i16x8.sub(b, a), weight));
}

function cells(at: usize, octave: i32): v128 {
  const first = i16x8.shr_u(v128.load(at), 12 - octave);
  return i8x16.narrow_i16x8_u(first, i16x8.shr_u(v128.load(at, 16), 12 - octave));
}

/** The random numbers at the eight corners of sixteen pixels' cells; w changes fastest. */
const CORNERS: usize = memory.data(8 * 16, 16);

function storeEdge(edge: i32, scrambled: v128, y: v128, z: v128, nextZ: v128): void {
  const column = scramble(1, i8x16.add(scrambled, y));
  v128.store(CORNERS + 32 * edge, scramble(2, i8x16.add(column, z)));
  v128.store(CORNERS + 32 * edge + 16, scramble(2, i8x16.add(column, nextZ)));
}

function findCorners(u: usize, v: usize, w: usize, octave: i32): void {
  const one = i8x16.splat(1);
  const points: i32 = 16 << octave;
  const last = i8x16.splat(<i8>(points - 1));
  const x = cells(u, octave);
  const y = cells(v, octave);
  const z = cells(w, octave);
  const nextY = v128.and(i8x16.add(y, one), last);
  const nextZ = v128.and(i8x16.add(z, one), last);
  const here = scramble(0, x);
  storeEdge(0, here, y, z, nextZ);
  storeEdge(1, here, nextY, z, nextZ);
  const next = scramble(0, v128.and(i8x16.add(x, one), last));
  storeEdge(2, next, y, z, nextZ);
  storeEdge(3, next, nextY, z, nextZ);
}

function alongW(corners: usize, weight: v128): v128 {
  const near = i16x8.shl(v128.load8x8_s(corners), 6);
  return interpolate(near, i16x8.shl(v128.load8x8_s(corners, 16), 6), weight);
}

/** `half` is 0 for the first eight pixels whose corners were found, and 1 for the others. */
function noise(u: usize, v: usize, w: usize, half: i32, octave: i32): v128 {
  const corners = CORNERS + 8 * half;
  const weightV = smoothed(v128.load(v + 16 * half), octave);
  const weightW = smoothed(v128.load(w + 16 * half), octave);
  return interpolate(
    interpolate(alongW(corners, weightW), alongW(corners + 32, weightW), weightV),
    interpolate(alongW(corners + 64, weightW), alongW(corners + 96, weightW), weightV),
    smoothed(v128.load(u + 16 * half), octave),
  );
}

function accumulate(at: usize, value: v128, octave: i32, isTurbulence: bool): void {
  const term = i16x8.shr_s(isTurbulence ? i16x8.abs(value) : value, octave);
  v128.store(at, i16x8.add(v128.load(at), term));
}

function addOctave(end: usize, vs: usize, octave: i32, isTurbulence: bool): void {
  let at: usize = 0;
  do {
    findCorners(U + at, vs + at, W + at, octave);
    accumulate(RESULT + at, noise(U + at, vs + at, W + at, 0, octave), octave, isTurbulence);
    accumulate(RESULT + at + 16, noise(U + at, vs + at, W + at, 1, octave), octave, isTurbulence);
  } while ((at += 32) < end);
}

/** Leaves the turbulence or the fractal sum in RESULT. `vs` is where the v coordinates are. */
export function sumOctaves(end: usize, vs: usize, isTurbulence: bool): void {
  memory.fill(RESULT, 0, end);
  for (let octave = 0; octave < 4; octave++) addOctave(end, vs, octave, isTurbulence);
}
