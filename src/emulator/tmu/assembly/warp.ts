// Filters a line whose pixels may come from anywhere in the texture.
import { interpolateLine, LINE_X, LINE_Y, SPARE_BITS } from './coordinates';
import { interpolateFineLine, isFineMesh } from './fine-mesh';
import { limitX, limitY, maskX, maskY, PADDED_LINE, texture, texturePitch, width } from './job';
import { roundToPixels } from './rounding';

/** For each pixel, where its upper two texels are. They load as one word, the right one low. */
const TEXEL_PAIRS: usize = memory.data(4 * PADDED_LINE, 16);
/** For each pixel, the weights of those two and of the two below them, out of 4096. */
const UPPER_WEIGHTS: usize = memory.data(4 * PADDED_LINE, 16);
const LOWER_WEIGHTS: usize = memory.data(4 * PADDED_LINE, 16);

function confineFour(coordinates: v128, mask: v128, limit: v128): v128 {
  return i32x4.min_s(i32x4.max_s(v128.and(coordinates, mask), i32x4.splat(0)), limit);
}

function addressFour(x: v128, y: v128, origin: v128, strides: v128): v128 {
  const halves = v128.shuffle<i16>(i32x4.shr_u(x, 16), y, 0, 9, 2, 11, 4, 13, 6, 15);
  return i32x4.sub(origin, i32x4.dot_i16x8_s(i16x8.shr_u(halves, 4), strides));
}

function fractions(first: v128, second: v128): v128 {
  return i16x8.narrow_i32x4_u(
    i32x4.shr_u(i32x4.shl(first, 12), 26),
    i32x4.shr_u(i32x4.shl(second, 12), 26),
  );
}

function storePairs(at: usize, right: v128, left: v128): void {
  v128.store(at, v128.shuffle<i16>(right, left, 0, 8, 1, 9, 2, 10, 3, 11));
  v128.store(at, v128.shuffle<i16>(right, left, 4, 12, 5, 13, 6, 14, 7, 15), 16);
}

function locateTexels(weighted: bool): void {
  const masksX = i32x4.splat(maskX << SPARE_BITS);
  const masksY = i32x4.splat(maskY << SPARE_BITS);
  const limitsX = i32x4.splat(limitX << SPARE_BITS);
  const limitsY = i32x4.splat(limitY << SPARE_BITS);
  const origin = i32x4.splat(texture - 2);
  const strides = i32x4.splat((texturePitch << 16) | 2);
  const end: usize = 4 * width;
  let at: usize = 0;
  do {
    const x0 = confineFour(v128.load(at, LINE_X), masksX, limitsX);
    const y0 = confineFour(v128.load(at, LINE_Y), masksY, limitsY);
    const x1 = confineFour(v128.load(at, LINE_X + 16), masksX, limitsX);
    const y1 = confineFour(v128.load(at, LINE_Y + 16), masksY, limitsY);
    v128.store(at, addressFour(x0, y0, origin, strides), TEXEL_PAIRS);
    v128.store(at, addressFour(x1, y1, origin, strides), TEXEL_PAIRS + 16);
    if (!weighted) continue;

    const across = fractions(x0, x1);
    const down = fractions(y0, y1);
    const right = i16x8.shl(across, 6);
    const lowerRight = i16x8.mul(across, down);
    const lowerLeft = i16x8.sub(i16x8.shl(down, 6), lowerRight);
    const upperLeft = i16x8.sub(i16x8.sub(i16x8.splat(4096), right), lowerLeft);
    storePairs(at + UPPER_WEIGHTS, i16x8.sub(right, lowerRight), upperLeft);
    storePairs(at + LOWER_WEIGHTS, lowerRight, lowerLeft);
  } while ((at += 32) < end);
}

function gatherPairs(a: usize, b: usize, c: usize, d: usize): v128 {
  const two = v128.load32_lane(b, v128.load32_zero(a), 1);
  return v128.load32_lane(d, v128.load32_lane(c, two, 2), 3);
}

/** The weighted sum of one channel, as the fraction of a float with this exponent field. */
function weigh(upper: v128, lower: v128, at: usize, exponent: i32): v128 {
  const sum = i32x4.add(
    i32x4.dot_i16x8_s(upper, v128.load(at, UPPER_WEIGHTS)),
    i32x4.dot_i16x8_s(lower, v128.load(at, LOWER_WEIGHTS)),
  );
  return v128.or(sum, i32x4.splat(exponent << 23));
}

function filterFour(at: usize, pitch: u32): v128 {
  const a = load<u32>(at, TEXEL_PAIRS);
  const b = load<u32>(at, TEXEL_PAIRS + 4);
  const c = load<u32>(at, TEXEL_PAIRS + 8);
  const d = load<u32>(at, TEXEL_PAIRS + 12);
  const upper = gatherPairs(a, b, c, d);
  const lower = gatherPairs(a - pitch, b - pitch, c - pitch, d - pitch);
  const greens = i16x8.splat(0x07e0);
  const blues = i16x8.splat(0x001f);
  return roundToPixels(
    weigh(i16x8.shr_u(upper, 11), i16x8.shr_u(lower, 11), at, 127 + 22),
    weigh(v128.and(upper, greens), v128.and(lower, greens), at, 127 + 11),
    weigh(v128.and(upper, blues), v128.and(lower, blues), at, 127 + 11),
    1,
    f32((1 << 22) + 2 * (1 << 11)),
  );
}

function filterTexels(pixels: usize): void {
  const pitch = texturePitch;
  const end: usize = 4 * width;
  let at: usize = 0;
  do {
    v128.store(pixels, i16x8.narrow_i32x4_u(filterFour(at, pitch), filterFour(at + 16, pitch)));
    pixels += 16;
  } while ((at += 32) < end);
}

function pickTexels(pixels: usize): void {
  for (let at: usize = 0, end: usize = 4 * width; at < end; at += 8, pixels += 4) {
    store<u16>(pixels, load<u16>(load<u32>(at, TEXEL_PAIRS), 2));
    store<u16>(pixels, load<u16>(load<u32>(at, TEXEL_PAIRS + 4), 2), 2);
  }
}

/** May write up to 7 pixels too many. */
export function warpLine(line: i32, pixels: usize): void {
  const weighted = ((maskX | maskY) & 63) !== 0;
  if (isFineMesh()) interpolateFineLine(line);
  else interpolateLine(line);
  locateTexels(weighted);
  if (weighted) filterTexels(pixels);
  else pickTexels(pixels);
}
