// Scan line to pixels, four at a time. See ../quad.ts.
import { SHADING, U, V, W } from './queue';

/** The parameter registers, and the codes of those that are needed here. */
export const QUAD: usize = memory.data(4 * 24, 16);
const Y_INIT = 0;
const X_LEFT_INIT = 2;
const FIRST_Y = 6;
const STEPS = 10;
const ORIGIN = 18;
const LIGHT = 21;

function parameter(code: i32): i32 {
  return load<i32>(4 * code, QUAD);
}

/** A plane's values at a pixel and at the three to its left. */
function planeAt(first: i32, steps: i32, x: i32, y: i32): v128 {
  const across = i32x4.sub(i32x4.splat(x - (parameter(X_LEFT_INIT) >> 13)), i32x4(0, 1, 2, 3));
  const onLine = parameter(first) + parameter(steps + 1) * (y - parameter(Y_INIT));
  return i32x4.add(i32x4.splat(onLine), i32x4.mul(across, i32x4.splat(parameter(steps))));
}

function fourSteps(code: i32): v128 {
  return i32x4.splat(4 * parameter(code));
}

function upperHalf(lanes: v128): v128 {
  return v128.shuffle<i64>(lanes, lanes, 1, 1);
}

/** Doubles divide these integers exactly. Adding 1.5 * 2^52 leaves the quotient in the low bits. */
function quotients(dividends: v128, divisors: v128): v128 {
  const exact = f64x2.floor(f64x2.div(f64x2.convert_low_i32x4_s(dividends), divisors));
  return f64x2.add(exact, f64x2.splat(6755399441055744.0));
}

function storeCoordinates(at: usize, dividends: v128, low: v128, high: v128, origin: v128): void {
  const first = quotients(dividends, low);
  const second = quotients(upperHalf(dividends), high);
  const words = i32x4.add(v128.shuffle<i32>(first, second, 0, 2, 4, 6), origin);
  const halves = v128.and(words, i32x4.splat(0xffff));
  v128.store64_lane(at, i16x8.narrow_i32x4_u(halves, halves), 0);
}

function asDivisors(lanes: v128): v128 {
  return f64x2.mul(f64x2.convert_low_i32x4_s(lanes), f64x2.splat(1.0 / 65536));
}

/** Queues the bytes from `at` to `end` with the pixels from `x` leftward. */
export function queueCoordinates(at: usize, end: usize, x: i32, y: i32): void {
  let y0 = planeAt(FIRST_Y, STEPS, x, y);
  let y1 = planeAt(FIRST_Y + 1, STEPS + 2, x, y);
  let y2 = planeAt(FIRST_Y + 2, STEPS + 4, x, y);
  let y3 = planeAt(FIRST_Y + 3, STEPS + 6, x, y);
  do {
    const divisors = i32x4.max_s(y3, i32x4.splat(1));
    const low = asDivisors(divisors);
    const high = asDivisors(upperHalf(divisors));
    storeCoordinates(U + at, y0, low, high, i32x4.splat(parameter(ORIGIN)));
    storeCoordinates(V + at, y1, low, high, i32x4.splat(parameter(ORIGIN + 1)));
    storeCoordinates(W + at, y2, low, high, i32x4.splat(parameter(ORIGIN + 2)));
    y0 = i32x4.sub(y0, fourSteps(STEPS));
    y1 = i32x4.sub(y1, fourSteps(STEPS + 2));
    y2 = i32x4.sub(y2, fourSteps(STEPS + 4));
    y3 = i32x4.sub(y3, fourSteps(STEPS + 6));
  } while ((at += 8) < end);
}

export function queueShading(at: usize, end: usize, x: i32, y: i32, thresholds: i32): void {
  const step = fourSteps(LIGHT + 1);
  const dither = i32x4.splat(thresholds);
  let light = planeAt(LIGHT, LIGHT + 1, x, y);
  do {
    const words = i32x4.shr_s(light, 9);
    const halves = i16x8.narrow_i32x4_s(words, words);
    const factors = i8x16.narrow_i16x8_u(halves, halves);
    const pairs = i8x16.shuffle(
      dither,
      factors,
      0,
      16,
      1,
      17,
      2,
      18,
      3,
      19,
      4,
      20,
      5,
      21,
      6,
      22,
      7,
      23,
    );
    v128.store64_lane(SHADING + at, pairs, 0);
    light = i32x4.sub(light, step);
  } while ((at += 8) < end);
}
