// The same coordinates as interpolateLine, for rectangles so narrow that setting up each one would
// take most of the time. The tables hold x then y for each edge, so a vector sets up two at once.
import {
  bias,
  distance,
  divideByHeight,
  divideByWidth,
  exactRun,
  LINE_X,
  LINE_Y,
  SPARE_BITS,
  widthReciprocal,
} from './coordinates';
import { columns, left, rectangleHeight, rectangleWidth, top, vertexAt, width } from './job';

const TABLE_BYTES: i32 = 8 * 132;
/** Where each vertical edge crosses this line, and how it moves on to the next. */
const EDGES: usize = memory.data(TABLE_BYTES, 16);
const ERRORS: usize = memory.data(TABLE_BYTES, 16);
const QUOTIENTS: usize = memory.data(TABLE_BYTES, 16);
const REMAINDERS: usize = memory.data(TABLE_BYTES, 16);
/** For each rectangle: the coordinate of its rightmost pixel, and the step to the right. */
const RIGHTMOST: usize = memory.data(TABLE_BYTES, 16);
const STRIDES: usize = memory.data(TABLE_BYTES, 16);

export function isFineMesh(): bool {
  return rectangleWidth <= exactRun;
}

function startEdges(row: i32, step: i32): void {
  const upper = vertexAt(0, row);
  const bytes: usize = 8 * (columns + 1);
  for (let at: usize = 0; at < bytes; at += 4) {
    const start = load<i32>(upper + at);
    const travel = distance(start, load<i32>(upper + bytes + at));
    const numerator = step * travel + bias(travel, rectangleHeight);
    const moved = divideByHeight(numerator);
    const quotient = divideByHeight(travel);
    store<i32>(at, ((start + moved) << SPARE_BITS) >> SPARE_BITS, EDGES);
    store<i32>(at, numerator - moved * rectangleHeight, ERRORS);
    store<i32>(at, quotient, QUOTIENTS);
    store<i32>(at, travel - quotient * rectangleHeight, REMAINDERS);
  }
}

function advanceEdges(): void {
  const divisor = i32x4.splat(rectangleHeight);
  const end: usize = 8 * (columns + 1);
  let at: usize = 0;
  do {
    const error = i32x4.add(v128.load(at, ERRORS), v128.load(at, REMAINDERS));
    const carry = i32x4.ge_s(error, divisor);
    const edge = i32x4.sub(i32x4.add(v128.load(at, EDGES), v128.load(at, QUOTIENTS)), carry);
    v128.store(at, i32x4.sub(error, v128.and(carry, divisor)), ERRORS);
    v128.store(at, i32x4.shr_s(i32x4.shl(edge, SPARE_BITS), SPARE_BITS), EDGES);
  } while ((at += 16) < end);
}

function setUpRectangles(): void {
  // divideByWidth, with the reciprocal cut into pieces whose products fit in a lane.
  const whole = i32x4.splat(i32(widthReciprocal >> 30));
  const fraction = i32x4.splat(i32(widthReciprocal >> 16) & 0x3fff);
  const fineFraction = i32x4.splat(i32(widthReciprocal >> 2) & 0x3fff);
  const risingBias = i32x4.splat(divideByWidth(bias(1, rectangleWidth)));
  const fallingBias = i32x4.splat(divideByWidth(bias(-1, rectangleWidth)));
  const lastStep = i32x4.splat(rectangleWidth - 1);
  const end: usize = 8 * columns;
  let at: usize = 0;
  do {
    const start = v128.load(at, EDGES);
    const difference = i32x4.sub(v128.load(at, EDGES + 8), start);
    const falling = i32x4.shr_s(difference, 31);
    const length = v128.and(i32x4.abs(difference), i32x4.splat(0x1ffff));
    const travel = i32x4.sub(v128.xor(length, falling), falling);

    const fine = i32x4.add(i32x4.shr_s(i32x4.mul(travel, fineFraction), 14), i32x4.splat(16));
    const part = i32x4.shr_s(i32x4.add(i32x4.mul(travel, fraction), fine), 14);
    const stride = i32x4.add(i32x4.add(i32x4.mul(travel, whole), part), i32x4.splat(1));
    const leftmost = i32x4.add(
      i32x4.shl(start, SPARE_BITS),
      v128.bitselect(fallingBias, risingBias, falling),
    );
    v128.store(at, i32x4.add(leftmost, i32x4.mul(stride, lastStep)), RIGHTMOST);
    v128.store(at, stride, STRIDES);
  } while ((at += 16) < end);
}

function stepAcross(): void {
  const rectangleBytes = 4 * rectangleWidth;
  const lastColumn = (left + width - 1) / rectangleWidth;
  const end = LINE_X + 4 * width;
  const lanes = i32x4(0, 1, 2, 3);
  let entry: usize = 8 * lastColumn;
  let rectangle = LINE_X - 4 * ((lastColumn + 1) * rectangleWidth - left - width);
  do {
    const strideX = v128.load32_splat(entry, STRIDES);
    const strideY = v128.load32_splat(entry, STRIDES + 4);
    const fourX = i32x4.shl(strideX, 2);
    const fourY = i32x4.shl(strideY, 2);
    let x = i32x4.sub(v128.load32_splat(entry, RIGHTMOST), i32x4.mul(strideX, lanes));
    let y = i32x4.sub(v128.load32_splat(entry, RIGHTMOST + 4), i32x4.mul(strideY, lanes));
    let at = rectangle;
    rectangle += rectangleBytes;
    entry -= 8;
    do {
      v128.store(at, x);
      v128.store(at, y, LINE_Y - LINE_X);
      x = i32x4.sub(x, fourX);
      y = i32x4.sub(y, fourY);
    } while ((at += 16) < rectangle);
  } while (rectangle < end);
}

/** Lines must come in order, from 0. */
export function interpolateFineLine(line: i32): void {
  const row = (top + line) / rectangleHeight;
  const step = top + line - row * rectangleHeight;
  if (line === 0 || step === 0) startEdges(row, step);
  else advanceEdges();
  setUpRectangles();
  stepAcross();
}
