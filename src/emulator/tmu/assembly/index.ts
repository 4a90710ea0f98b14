// The TMU's SIMD kernels. They draw whole lines of the destination, where the hardware draws one
// rectangle after another; ../simd-renderer.ts sends only jobs for which the order cannot matter.
import { confine, levelY, prepareCoordinates } from './coordinates';
import { height, isUnshaded, limitY, maskY, PADDED_LINE, targetLine, VERTICES, width } from './job';
import { isOneToOne, prepareScaling, scaleLine, texelLine } from './scale';
import { KEYED_AT_RIGHT, shadeLine } from './shade';
import { warpLine } from './warp';

export { setAcross, setBuffers, setDown, setShading } from './job';

const FILTERED: usize = memory.data(2 * PADDED_LINE, 16);
/** With fewer lines than this, the table for scaling costs more than it saves. */
const MIN_SCALED_LINES: i32 = 4;

export function verticesAt(): usize {
  return VERTICES;
}

export function keyedAtRight(line: i32): i32 {
  return load<i32>(4 * line, KEYED_AT_RIGHT);
}

function uprightY(line: i32): i32 {
  return confine(levelY(line), maskY, limitY);
}

function drawLines(isUpright: bool): void {
  let pixels: usize = 0;
  let previousY = -1;
  for (let line = 0; line < height; line++) {
    // The kernels overshoot, so what lies beyond the line is put back afterwards.
    const lineEnd = targetLine(line) + 2 * width;
    const beyond = v128.load(lineEnd);
    const output = isUnshaded() ? targetLine(line) : FILTERED;
    if (!isUpright) warpLine(line, (pixels = output));
    else {
      const y = uprightY(line);
      if (isOneToOne && (y & 63) === 0) pixels = texelLine(y);
      else if (y !== previousY) scaleLine(y, (pixels = output));
      previousY = y;
    }
    shadeLine(pixels, line);
    v128.store(lineEnd, beyond);
  }
}

/** For a texture and a destination that do not overlap. */
export function draw(): void {
  prepareCoordinates();
  drawLines(height >= MIN_SCALED_LINES && prepareScaling());
}

/** Draws only if each pixel is its own texel, as in a fade in place, and says whether it did. */
export function drawInPlace(): bool {
  prepareCoordinates();
  if (!prepareScaling() || !isOneToOne) return false;
  for (let line = 0; line < height; line++) {
    const y = uprightY(line);
    if ((y & 63) !== 0 || texelLine(y) !== targetLine(line)) return false;
  }
  drawLines(true);
  return true;
}
