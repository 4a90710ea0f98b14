// The job being drawn.
//
// SDRAM is stored back to front, so a picture lies in memory from its last pixel to its first.
// Every line buffer follows suit: index 0 is the rightmost visible pixel.
//
// Hot loops test at their end, since V8 keeps constants in registers only across such a loop.

export const MAX_LINE: i32 = 2048;
/** Loops work in whole vectors, and so run past the end of a line. */
export const PADDED_LINE: i32 = MAX_LINE + 16;
export const FULL_LEVEL: i32 = 63;

/** x then y of each vertex, row by row with no gaps. */
export const VERTICES: usize = memory.data(8 * 129 * 129, 16);

export let columns: i32 = 0;
export let rectangleWidth: i32 = 0;
/** The visible part of the mesh, in pixels from its top left corner. */
export let left: i32 = 0;
export let width: i32 = 0;
export let maskX: i32 = 0;
export let limitX: i32 = 0;

export let rows: i32 = 0;
export let rectangleHeight: i32 = 0;
export let top: i32 = 0;
export let height: i32 = 0;
export let maskY: i32 = 0;
export let limitY: i32 = 0;

/** Where the first texel is. Pitches are in bytes. */
export let texture: i32 = 0;
export let texturePitch: i32 = 0;
/** Where the rightmost visible pixel of the first visible line goes. */
export let target: i32 = 0;
export let targetPitch: i32 = 0;

/** -1 for none. */
export let chromaKey: i32 = 0;
export let brightness: i32 = 0;
export let alpha: i32 = 0;
export let additive: bool = false;

export function setAcross(
  count: i32,
  size: i32,
  first: i32,
  visible: i32,
  mask: i32,
  limit: i32,
): void {
  columns = count;
  rectangleWidth = size;
  left = first;
  width = visible;
  maskX = mask;
  limitX = limit;
}

export function setDown(
  count: i32,
  size: i32,
  first: i32,
  visible: i32,
  mask: i32,
  limit: i32,
): void {
  rows = count;
  rectangleHeight = size;
  top = first;
  height = visible;
  maskY = mask;
  limitY = limit;
}

export function setBuffers(from: i32, fromPitch: i32, to: i32, toPitch: i32): void {
  texture = from;
  texturePitch = fromPitch;
  target = to;
  targetPitch = toPitch;
}

export function setShading(key: i32, level: i32, opacity: i32, add: bool): void {
  chromaKey = key;
  brightness = level;
  alpha = opacity;
  additive = add;
}

export function vertexAt(column: i32, row: i32): usize {
  return VERTICES + 8 * (row * (columns + 1) + column);
}

export function targetLine(line: i32): usize {
  return target - line * targetPitch;
}

export function isOpaque(): bool {
  return alpha === FULL_LEVEL && !additive;
}

/** Whether filtered pixels go to the destination as they are. */
export function isUnshaded(): bool {
  return chromaKey < 0 && brightness === FULL_LEVEL && isOpaque();
}
