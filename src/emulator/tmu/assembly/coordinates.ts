// Texture coordinates for one line of the destination, across all of its rectangles.
//
// The hardware's error term makes step k of n equal to start + floor((k * distance + bias) / n).
// Here a reciprocal stands in for the division, with an error too small to change that floor.
import {
  left,
  PADDED_LINE,
  rectangleHeight,
  rectangleWidth,
  top,
  vertexAt,
  width,
  columns,
} from './job';

/** Coordinates are kept in the top 18 bits of a word, where they wrap as the hardware's do. */
export const SPARE_BITS: i32 = 14;
const RECIPROCAL_BITS: i64 = 44;

/** Room at both ends of a line for the hidden part of a narrow rectangle. */
const MARGIN: i32 = 4 * 128;
export const LINE_X: usize = memory.data(4 * PADDED_LINE + 2 * MARGIN, 16) + MARGIN;
export const LINE_Y: usize = memory.data(4 * PADDED_LINE + 2 * MARGIN, 16) + MARGIN;

export let widthReciprocal: i64 = 0;
let heightReciprocal: i64 = 0;
/** Pixels that can be stepped through before the error in the spare bits could reach 1 / n. */
export let exactRun: i32 = 0;

export function prepareCoordinates(): void {
  widthReciprocal = (i64(1) << RECIPROCAL_BITS) / rectangleWidth;
  heightReciprocal = (i64(1) << RECIPROCAL_BITS) / rectangleHeight;
  // Each step adds less than 1.5 of the 2^14 / n units that there are to spare.
  exactRun = ((2 << SPARE_BITS) / (3 * rectangleWidth)) & ~3;
}

/** Signed, with the 17 bits of magnitude that the hardware keeps. */
export function distance(start: i32, end: i32): i32 {
  return end > start ? (end - start) & 0x1ffff : -((start - end) & 0x1ffff);
}

/** Rounds ties toward the start. */
export function bias(travel: i32, steps: i32): i32 {
  return (steps - i32(travel > 0)) >> 1;
}

/** value / rectangleWidth in units of the lowest spare bit, too large by less than 1.5. */
export function divideByWidth(value: i32): i32 {
  return i32((i64(value) * widthReciprocal + (5 << 28)) >> (RECIPROCAL_BITS - SPARE_BITS));
}

/** Rounds down, exactly. */
export function divideByHeight(value: i32): i32 {
  return i32((i64(value) * heightReciprocal + (1 << 29)) >> RECIPROCAL_BITS);
}

/** One coordinate, `step` lines down the edge that starts at this word of a vertex. */
function onEdge(word: usize, step: i32): i32 {
  const start = load<i32>(word);
  const travel = distance(start, load<i32>(word + 8 * (columns + 1)));
  const moved = divideByHeight(step * travel + bias(travel, rectangleHeight));
  return ((start + moved) << SPARE_BITS) >> SPARE_BITS;
}

/** Four coordinates, from `step` leftward. */
function firstFour(start: i32, travel: i32, step: i32, stride: v128): v128 {
  const first = (start << SPARE_BITS) + divideByWidth(step * travel + bias(travel, rectangleWidth));
  return i32x4.add(i32x4.splat(first), i32x4.mul(stride, i32x4(0, 1, 2, 3)));
}

/** Fills LINE_X and LINE_Y, not yet masked or clamped, for a visible line. */
export function interpolateLine(line: i32): void {
  const row = (top + line) / rectangleHeight;
  const down = top + line - row * rectangleHeight;
  const column = (left + width - 1) / rectangleWidth;
  let vertex = vertexAt(column, row);
  let step = left + width - 1 - column * rectangleWidth;
  let endX = onEdge(vertex + 8, down);
  let endY = onEdge(vertex + 12, down);

  for (let done = 0; done < width; vertex -= 8, step = rectangleWidth - 1) {
    const startX = onEdge(vertex, down);
    const startY = onEdge(vertex + 4, down);
    const travelX = distance(startX, endX);
    const travelY = distance(startY, endY);
    const strideX = i32x4.splat(divideByWidth(-travelX));
    const strideY = i32x4.splat(divideByWidth(-travelY));
    do {
      const count = min(step + 1, exactRun);
      let x = firstFour(startX, travelX, step, strideX);
      let y = firstFour(startY, travelY, step, strideY);
      let at: usize = 4 * done;
      done += count;
      step -= count;
      do {
        v128.store(at, x, LINE_X);
        v128.store(at, y, LINE_Y);
        x = i32x4.add(x, i32x4.shl(strideX, 2));
        y = i32x4.add(y, i32x4.shl(strideY, 2));
        at += 16;
      } while (at < usize(4 * min(done, width)));
    } while (step >= 0 && done < width);
    endX = startX;
    endY = startY;
  }
}

/** The y coordinate of a whole visible line, in a mesh whose rows are level. */
export function levelY(line: i32): i32 {
  const row = (top + line) / rectangleHeight;
  return onEdge(vertexAt(0, row) + 4, top + line - row * rectangleHeight) << SPARE_BITS;
}

/** Wraps by the mask and clamps, for one coordinate. The result has no spare bits. */
export function confine(coordinate: i32, mask: i32, limit: i32): i32 {
  return min(max((coordinate & (mask << SPARE_BITS)) >> SPARE_BITS, 0), limit);
}
