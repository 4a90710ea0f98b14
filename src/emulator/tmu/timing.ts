// How long a job takes. The constants are fitted to a simulation of the board's logic with nothing
// else on the memory bus.
import type { Axis, Job } from './job';
import { FRACTION_BITS, toCoordinate, visibleSpan } from './job';
import { FULL_LEVEL } from './registers';

/** From the first vertex in to the last pixel out. */
export const PIPELINE_CYCLES = 40;
/** Mostly spent invalidating the texel cache. */
const START_CYCLES = 1024 + PIPELINE_CYCLES;
/** The horizontal interpolator's pause between the lines of a rectangle. */
export const LINE_CYCLES = 3;
/** Fetching two vertices and dividing, which a large rectangle hides. */
const RECTANGLE_CYCLES = 24;
const BURST_PIXELS = 16;
/** The pipeline stalls for each burst that it reads from the destination. */
const TARGET_READ_CYCLES = 12;
/** What the memory bus spends on a burst; texel reads overlap with drawing. */
const TEXEL_READ_CYCLES = 5;
const WRITE_CYCLES = 6;
/** Rectangles looked at along each side of the mesh, to estimate the texels that it covers. */
const SAMPLES = 4;

interface Coverage {
  /** Pixels that land in the destination. */
  readonly pixels: number;
  /** Bursts that those pixels touch, if lines start on a burst. */
  readonly bursts: number;
  /** Interpolation steps taken in rectangles that are at least partly visible. */
  readonly steps: number;
}

export function coverage(axis: Axis): Coverage {
  let pixels = 0;
  let bursts = 0;
  let steps = 0;
  for (let rectangle = 0; rectangle < axis.rectangles; rectangle++) {
    const { first, count, position } = visibleSpan(axis, rectangle);
    if (count === 0) continue;
    pixels += count;
    bursts += Math.ceil(((position % BURST_PIXELS) + count) / BURST_PIXELS);
    steps += first + count;
  }
  return { pixels, bursts, steps };
}

/** The mean area of texture under one pixel. */
function texelsPerPixel({ x, y, vertices }: Job): number {
  const pitch = 2 * (x.rectangles + 1);
  const side = (from: number, to: number): number => toCoordinate(vertices[to] - vertices[from]);
  let area = 0;
  for (let sample = 0; sample < SAMPLES * SAMPLES; sample++) {
    const column = Math.floor((((sample % SAMPLES) + 0.5) * x.rectangles) / SAMPLES);
    const row = Math.floor(((Math.floor(sample / SAMPLES) + 0.5) * y.rectangles) / SAMPLES);
    const at = row * pitch + 2 * column;
    area += Math.abs(
      side(at, at + 2) * side(at + 1, at + pitch + 1) - side(at + 1, at + 3) * side(at, at + pitch),
    );
  }
  return area / (SAMPLES * SAMPLES * x.size * y.size * 4 ** FRACTION_BITS);
}

/** What one rectangle takes when memory never holds it up. */
export function rectangleCycles({ x, y }: Job): number {
  return Math.max((x.size + LINE_CYCLES) * y.size, RECTANGLE_CYCLES);
}

/** Depends on the registers and the mesh alone, so both engines agree. */
export function jobCycles(job: Job): number {
  const { x, y } = job;
  const across = coverage(x);
  const lines = coverage(y).pixels;
  const bursts = across.bursts * lines;

  const pipeline = x.rectangles * y.rectangles * rectangleCycles(job);
  // At worst, each pixel misses the cache on both of its rows of texels.
  const missesPerPixel = Math.min(texelsPerPixel(job) / BURST_PIXELS, 2);
  const memory = across.pixels * lines * missesPerPixel * TEXEL_READ_CYCLES + bursts * WRITE_CYCLES;
  const readsTarget = job.additive || job.alpha !== FULL_LEVEL;
  const stalls = readsTarget ? bursts * TARGET_READ_CYCLES : 0;
  return START_CYCLES + Math.ceil(Math.max(pipeline, memory)) + stalls;
}
