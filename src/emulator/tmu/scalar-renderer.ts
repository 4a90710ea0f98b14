import type { PixelMemory } from '../memory/memory-system';
import { blend, fade, filter } from './colour';
import { interpolate } from './interpolate';
import type { Axis, Job, Pixel, Span } from './job';
import { FRACTION_BITS, toCoordinate, visibleSpan } from './job';
import { FULL_LEVEL } from './registers';

/** Told of each step of a job, for the detailed model. */
export interface Probe {
  /** Rectangles count from the mesh's first, and lines from the rectangle's. */
  startRow(rectangle: number, line: number): void;
  /** The texel at `address` counts, and its neighbours do where they have some weight. */
  sample(step: number, address: number, right: boolean, below: boolean): void;
  plot(address: number, readsTarget: boolean): void;
}

interface Drawing {
  readonly memory: PixelMemory;
  readonly job: Job;
  readonly probe: Probe | undefined;
  readonly last: Pixel;
}

const points = (): Int32Array => new Int32Array(2048);
const [leftX, leftY, rightX, rightY, rowX, rowY] = Array.from({ length: 6 }, points);

/** Wraps by the mask, then clamps to the texture. */
function confine(coordinate: number, { mask, limit }: Axis): number {
  return Math.min(Math.max(toCoordinate(coordinate & mask), 0), limit);
}

/** The neighbours are simply the next texels in memory: they neither wrap nor clamp. */
function sample({ memory, job, probe }: Drawing, step: number): number {
  const x = confine(rowX[step], job.x);
  const y = confine(rowY[step], job.y);
  const texel = (y >> FRACTION_BITS) * job.textureWidth + (x >> FRACTION_BITS);
  const above = job.textureAddress + 2 * texel;
  const below = above + 2 * job.textureWidth;
  probe?.sample(step, above, (x & 63) !== 0, (y & 63) !== 0);
  return filter(
    memory.read(above, 2),
    memory.read(above + 2, 2),
    memory.read(below, 2),
    memory.read(below + 2, 2),
    x & 63,
    y & 63,
  );
}

/** Draws one line of a rectangle from rowX and rowY, and notes its last pixel. */
function drawRow(drawing: Drawing, across: Span, line: number): void {
  const { memory, job, probe, last } = drawing;
  const { chromaKey, brightness, alpha, additive } = job;
  const readsTarget = additive || alpha !== FULL_LEVEL;
  let address = job.targetAddress + 2 * (line * job.x.extent + across.position);
  for (let step = across.first; step < across.first + across.count; step++, address += 2) {
    let colour = sample(drawing, step);
    if (colour === chromaKey) continue;
    probe?.plot(address, readsTarget);
    if (brightness !== FULL_LEVEL) colour = fade(colour, brightness);
    if (readsTarget) colour = blend(colour, memory.read(address, 2), alpha, additive);
    memory.write(address, colour, 2);
    last.address = address;
    last.colour = colour;
  }
}

function drawRectangle(drawing: Drawing, column: number, row: number): void {
  const { x, y, vertices } = drawing.job;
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
    drawing.probe?.startRow(row * x.rectangles + column, step);
    drawRow(drawing, across, down.position + step - down.first);
  }
}

/** The reference model: one pixel at a time, in the hardware's order, in every mode. */
export function drawScalar(memory: PixelMemory, job: Job, probe?: Probe): Pixel | undefined {
  const last: Pixel = { address: -1, colour: 0 };
  const drawing: Drawing = { memory, job, probe, last };
  for (let row = 0; row < job.y.rectangles; row++)
    for (let column = 0; column < job.x.rectangles; column++) drawRectangle(drawing, column, row);
  return last.address < 0 ? undefined : last;
}
