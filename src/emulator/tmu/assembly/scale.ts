// Filters a line of an upright mesh, in which x depends only on the column and y only on the line.
// Two rows of texels are blended once, and a table made once for the job spreads that row across.
import { confine, interpolateLine, LINE_X } from './coordinates';
import {
  columns,
  limitX,
  maskX,
  PADDED_LINE,
  rows,
  texture,
  texturePitch,
  vertexAt,
  width,
} from './job';
import { roundToPixels } from './rounding';

/** The blended row, out of 64 and not yet rounded, from texel `lastTexel` leftward. */
const REDS: usize = memory.data(2 * PADDED_LINE, 16);
const GREENS: usize = memory.data(2 * PADDED_LINE, 16);
const BLUES: usize = memory.data(2 * PADDED_LINE, 16);

/** Four pixels share one load from the blended row. For each four: where that load starts. */
const WINDOWS: usize = memory.data(PADDED_LINE, 16);
/** For each pixel: which bytes of the load are its two texels, and their weights out of 2048. */
const SELECTORS: usize = memory.data(4 * PADDED_LINE, 16);
const WEIGHTS: usize = memory.data(4 * PADDED_LINE, 16);
const WINDOW_TEXELS: i32 = 8;

// Weighting multiplies these offsets into bits 23 and up, which turns each sum into a float.
const RED_OFFSET: i16 = 11 * 2048;
const GREEN_OFFSET: i16 = 6 * 4096;
const BLUE_OFFSET: i16 = 1 * 4096;
/** 2^-132, a step of blue in those floats. Only multiples in the normal range are computed. */
const UNIT_BITS: i32 = 1 << 17;

let firstTexel: i32 = 0;
let lastTexel: i32 = 0;
/** Whether each pixel of a line is simply the next texel. */
export let isOneToOne: bool = false;

function isUpright(): bool {
  for (let row = 0; row <= rows; row++) {
    const y = load<i32>(vertexAt(0, row), 4);
    for (let column = 0; column <= columns; column++) {
      const vertex = vertexAt(column, row);
      if (load<i32>(vertex) !== load<i32>(vertexAt(column, 0)) || load<i32>(vertex, 4) !== y)
        return false;
    }
  }
  return true;
}

/** Past the end of the line, the last pixel repeats. */
function columnX(pixel: i32): i32 {
  return confine(load<i32>(4 * min(pixel, width - 1), LINE_X), maskX, limitX);
}

function measureColumns(): void {
  firstTexel = i32.MAX_VALUE;
  lastTexel = 0;
  isOneToOne = true;
  for (let pixel = 0; pixel < width; pixel++) {
    const x = columnX(pixel);
    firstTexel = min(firstTexel, x >> 6);
    lastTexel = max(lastTexel, (x >> 6) + 1);
    if (x !== (columnX(0) & ~63) - 64 * pixel) isOneToOne = false;
  }
}

function tabulateFour(first: i32): bool {
  let rightmost = 0;
  for (let pixel = first; pixel < first + 4; pixel++)
    rightmost = max(rightmost, columnX(pixel) >> 6);
  store<i32>(first, 2 * (lastTexel - 1 - rightmost), WINDOWS);
  for (let pixel = first; pixel < first + 4; pixel++) {
    const x = columnX(pixel);
    const lane = rightmost - (x >> 6);
    if (lane + 2 > WINDOW_TEXELS) return false;
    store<i32>(4 * pixel, 0x03020100 + 0x02020202 * lane, SELECTORS);
    store<i32>(4 * pixel, (((64 - (x & 63)) << 16) | (x & 63)) << 5, WEIGHTS);
  }
  return true;
}

/** False if the mesh is not upright, or jumps too far between neighbouring pixels. */
export function prepareScaling(): bool {
  if (!isUpright()) return false;
  interpolateLine(0);
  measureColumns();
  for (let pixel = 0; pixel < ((width + 7) & ~7); pixel += 4)
    if (!tabulateFour(pixel)) return false;
  return true;
}

/** In a one-to-one job, where the line of texels at `y` starts. */
export function texelLine(y: i32): usize {
  return texture - (y >> 6) * texturePitch - 2 * (lastTexel - 1);
}

function mix(upper: v128, lower: v128, upperWeight: v128, lowerWeight: v128, offset: i16): v128 {
  const sum = i16x8.add(i16x8.mul(upper, upperWeight), i16x8.mul(lower, lowerWeight));
  return i16x8.add(sum, i16x8.splat(offset));
}

function blendRows(y: i32): void {
  const upperRow = texelLine(y) - 2;
  const lowerRow = upperRow - texturePitch;
  const up = i16x8.splat(i16(64 - (y & 63)));
  const down = i16x8.splat(i16(y & 63));
  const sixBits = i16x8.splat(0x3f);
  const fiveBits = i16x8.splat(0x1f);
  const end: usize = 2 * (lastTexel - firstTexel);
  let at: usize = 0;
  do {
    const upper = v128.load(upperRow + at);
    const lower = v128.load(lowerRow + at);
    const red = mix(i16x8.shr_u(upper, 11), i16x8.shr_u(lower, 11), up, down, RED_OFFSET);
    const upperGreen = v128.and(i16x8.shr_u(upper, 5), sixBits);
    const lowerGreen = v128.and(i16x8.shr_u(lower, 5), sixBits);
    const blue = mix(v128.and(upper, fiveBits), v128.and(lower, fiveBits), up, down, BLUE_OFFSET);
    v128.store(at, red, REDS);
    v128.store(at, mix(upperGreen, lowerGreen, up, down, GREEN_OFFSET), GREENS);
    v128.store(at, blue, BLUES);
  } while ((at += 16) <= end);
}

function spreadFour(window: usize, selectors: v128, weights: v128): v128 {
  const reds = i8x16.swizzle(v128.load(window, REDS), selectors);
  const greens = i8x16.swizzle(v128.load(window, GREENS), selectors);
  const blues = i8x16.swizzle(v128.load(window, BLUES), selectors);
  return roundToPixels(
    i32x4.dot_i16x8_s(reds, i16x8.add(weights, weights)),
    i32x4.dot_i16x8_s(greens, weights),
    i32x4.dot_i16x8_s(blues, weights),
    reinterpret<f32>(UNIT_BITS),
    32 * 2048 + 64 * 32 + 64,
  );
}

function spreadRow(pixels: usize): void {
  const end: usize = width;
  let pixel: usize = 0;
  do {
    const at: usize = 4 * pixel;
    const first = spreadFour(
      load<u32>(pixel, WINDOWS),
      v128.load(at, SELECTORS),
      v128.load(at, WEIGHTS),
    );
    const second = spreadFour(
      load<u32>(pixel, WINDOWS + 4),
      v128.load(at, SELECTORS + 16),
      v128.load(at, WEIGHTS + 16),
    );
    v128.store(pixels, i16x8.narrow_i32x4_u(first, second));
    pixels += 16;
  } while ((pixel += 8) < end);
}

/** May write up to 7 pixels too many. */
export function scaleLine(y: i32, pixels: usize): void {
  blendRows(y);
  spreadRow(pixels);
}
