import type { Sdram } from '../memory/sdram';
import { blend, fade, filter } from './colour';
import { interpolate } from './interpolate';
import type { Axis, Job, Pixel, Span } from './job';
import { FRACTION_BITS, toCoordinate, visibleSpan } from './job';
import { FULL_LEVEL } from './registers';

const points = (): Int32Array => new Int32Array(2048);
const [leftX, leftY, rightX, rightY, rowX, rowY] = Array.from({ length: 6 }, points);

/** Wraps by the mask, then clamps to the texture. */
function confine(coordinate: number, { mask, limit }: Axis): number {
  return Math.min(Math.max(toCoordinate(coordinate & mask), 0), limit);
}

/** The neighbours are simply the next texels in memory: they neither wrap nor clamp. */
function sample(sdram: Sdram, job: Job, x: number, y: number): number {
  const texel = (y >> FRACTION_BITS) * job.textureWidth + (x >> FRACTION_BITS);
  const above = job.textureAddress + 2 * texel;
  const below = above + 2 * job.textureWidth;
  return filter(
    sdram.read(above, 2),
    sdram.read(above + 2, 2),
    sdram.read(below, 2),
    sdram.read(below + 2, 2),
    x & 63,
    y & 63,
  );
}

/** Draws one line of a rectangle from rowX and rowY, and notes its last pixel. */
function drawRow(sdram: Sdram, job: Job, across: Span, line: number, last: Pixel): void {
  const { chromaKey, brightness, alpha, additive } = job;
  let address = job.targetAddress + 2 * (line * job.x.extent + across.position);
  for (let step = across.first; step < across.first + across.count; step++, address += 2) {
    let colour = sample(sdram, job, confine(rowX[step], job.x), confine(rowY[step], job.y));
    if (colour === chromaKey) continue;
    if (brightness !== FULL_LEVEL) colour = fade(colour, brightness);
    if (additive || alpha !== FULL_LEVEL)
      colour = blend(colour, sdram.read(address, 2), alpha, additive);
    sdram.write(address, colour, 2);
    last.address = address;
    last.colour = colour;
  }
}

function drawRectangle(sdram: Sdram, job: Job, column: number, row: number, last: Pixel): void {
  const { x, y, vertices } = job;
  const across = visibleSpan(x, column);
  const down = visibleSpan(y, row);
  if (across.count === 0 || down.count === 0) return;

  const top = 2 * (row * (x.rectangles + 1) + column);
  const bottom = top + 2 * (x.rectangles + 1);
  const height = down.first + down.count;
  [leftX, leftY, rightX, rightY].forEach((edge, word) =>
    interpolate(vertices[top + word], vertices[bottom + word], y.divisor, height, edge),
  );
  for (let step = down.first; step < height; step++) {
    interpolate(leftX[step], rightX[step], x.divisor, across.first + across.count, rowX);
    interpolate(leftY[step], rightY[step], x.divisor, across.first + across.count, rowY);
    drawRow(sdram, job, across, down.position + step - down.first, last);
  }
}

/** The reference model: one pixel at a time, in the hardware's order, in every mode. */
export function drawScalar(sdram: Sdram, job: Job): Pixel | undefined {
  const last: Pixel = { address: -1, colour: 0 };
  for (let row = 0; row < job.y.rectangles; row++)
    for (let column = 0; column < job.x.rectangles; column++)
      drawRectangle(sdram, job, column, row, last);
  return last.address < 0 ? undefined : last;
}
