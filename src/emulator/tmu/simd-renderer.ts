import { SDRAM_SIZE } from '../memory/layout';
import type { Sdram } from '../memory/sdram';
import { KernelModule } from '../wasm/kernel-module';
import type { Axis, Job, Pixel, Span } from './job';
import { FRACTION_BITS, SCREEN_PERIOD } from './job';
import { KERNELS } from './kernels.generated';
import { drawScalar } from './scalar-renderer';

type SetAxis = (
  count: number,
  size: number,
  first: number,
  visible: number,
  mask: number,
  limit: number,
) => void;

/** See assembly/index.ts. */
interface Kernels {
  setAcross: SetAxis;
  setDown: SetAxis;
  setBuffers(texture: number, texturePitch: number, target: number, targetPitch: number): void;
  setShading(chromaKey: number, brightness: number, alpha: number, additive: boolean): void;
  verticesAt(): number;
  keyedAtRight(line: number): number;
  draw(): void;
  drawInPlace(): number;
}

const MODULE = new KernelModule<Kernels>(KERNELS);

/** The kernels leave out a size of 0, and a mesh that wraps round to the screen's other side. */
function isRegular({ rectangles, size, divisor, offset }: Axis): boolean {
  return divisor !== 0 && offset + rectangles * size <= SCREEN_PERIOD;
}

/** The part of a whole regular mesh that lands in the destination. */
function visiblePart({ rectangles, size, offset, extent }: Axis): Span {
  const position = Math.max(offset, 0);
  const count = Math.min(offset + rectangles * size, extent) - position;
  return { first: position - offset, count, position };
}

/** The furthest texel that can have any weight. */
function reach({ mask, limit }: Axis): number {
  return Math.ceil(Math.min(mask, limit) / 2 ** FRACTION_BITS);
}

function pixelAddress(job: Job, x: number, y: number): number {
  return job.targetAddress + 2 * (y * job.x.extent + x);
}

const hostAddress = (pixel: number): number => SDRAM_SIZE - 2 - pixel;

/** Draws with the SIMD kernels wherever they give the scalar model's result, and with it elsewhere. */
export class SimdRenderer {
  private readonly kernels: Kernels;
  private readonly vertices: Int32Array;

  constructor(private readonly sdram: Sdram) {
    this.kernels = MODULE.instantiate(sdram);
    this.vertices = new Int32Array(sdram.memory.buffer, this.kernels.verticesAt());
  }

  draw(job: Job): Pixel | undefined {
    const { sdram, kernels } = this;
    if (!isRegular(job.x) || !isRegular(job.y)) return drawScalar(sdram, job);
    const across = visiblePart(job.x);
    const down = visiblePart(job.y);
    if (across.count <= 0 || down.count <= 0) return undefined;

    const start = pixelAddress(job, across.position, down.position);
    const end = start + 2 * ((down.count - 1) * job.x.extent + across.count);
    const textureEnd =
      job.textureAddress + 2 * (reach(job.y) * job.textureWidth + reach(job.x) + 1);
    // Neighbours with no weight are loaded too, and the kernels do not wrap at the end of SDRAM.
    if (Math.max(end, textureEnd + 2 * (job.textureWidth + 1)) > SDRAM_SIZE)
      return drawScalar(sdram, job);

    this.configure(job, across, down);
    if (end <= job.textureAddress || textureEnd <= start) kernels.draw();
    else if (!kernels.drawInPlace()) return drawScalar(sdram, job);
    sdram.noteWrite(start, end - start);

    const address = job.chromaKey < 0 ? end - 2 : this.lastUnkeyedAddress(job, across, down);
    return address === undefined ? undefined : { address, colour: sdram.read(address, 2) };
  }

  private configure(job: Job, across: Span, down: Span): void {
    const { kernels } = this;
    const { x, y } = job;
    const topRight = pixelAddress(job, across.position + across.count - 1, down.position);
    this.vertices.set(job.vertices);
    kernels.setAcross(x.rectangles, x.size, across.first, across.count, x.mask, x.limit);
    kernels.setDown(y.rectangles, y.size, down.first, down.count, y.mask, y.limit);
    kernels.setBuffers(
      hostAddress(job.textureAddress),
      2 * job.textureWidth,
      hostAddress(topRight),
      2 * x.extent,
    );
    kernels.setShading(job.chromaKey, job.brightness, job.alpha, job.additive);
  }

  /** In the hardware's order: the lowest line drawn in the last rectangle that drew anything. */
  private lastUnkeyedAddress(job: Job, across: Span, down: Span): number | undefined {
    let address: number | undefined;
    let lastRectangle = 0;
    for (let line = 0; line < down.count; line++) {
      const pixel = across.count - 1 - this.kernels.keyedAtRight(line);
      const row = Math.floor((down.first + line) / job.y.size);
      const rectangle = row * job.x.rectangles + Math.floor((across.first + pixel) / job.x.size);
      if (pixel < 0 || rectangle < lastRectangle) continue;
      lastRectangle = rectangle;
      address = pixelAddress(job, across.position + pixel, down.position + line);
    }
    return address;
  }
}
