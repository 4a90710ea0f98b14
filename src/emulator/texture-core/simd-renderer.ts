import { SDRAM_MASK, SDRAM_SIZE } from '../memory/layout';
import type { Sdram } from '../memory/sdram';
import { KernelModule } from '../wasm/kernel-module';
import { thresholdsAt } from './colour';
import { PARAMETER_COUNT } from './instructions';
import { KERNELS } from './kernels.generated';
import { XOR_TABLES } from './noise';
import { type Quad, scanQuad } from './quad';
import { OPTION_KEYED, type Settings, TABLE_ENTRIES } from './registers';
import type { Renderer } from './scalar-renderer';

/** See assembly/index.ts. */
interface Kernels {
  quadAt(): number;
  coloursAt(): number;
  xorTablesAt(): number;
  setTexture(kind: number, gain: number, bias: number, slope: number, cutoff: number): void;
  setRise(rise: number): void;
  setBrick(width: number, height: number, depth: number, variety: number): void;
  setMortar(width: number, height: number): void;
  setBackground(colour: number, isKeyed: boolean): void;
  addLine(target: number, lastX: number, y: number, count: number, thresholds: number): void;
  flush(): void;
}

const MODULE = new KernelModule<Kernels>(KERNELS);

/** The kernels do not wrap at the end of SDRAM, and hold pixels back that the list might read. */
export function suitsKernels(settings: Settings): boolean {
  const list = settings.listAddress & SDRAM_MASK;
  const listEnd = list + 4 * settings.listLength;
  return [settings.bufferA, settings.bufferB].every((buffer) => {
    const end = buffer + 2 * settings.width * settings.height;
    return Math.max(end, listEnd) <= SDRAM_SIZE && (end <= list || listEnd <= buffer);
  });
}

export class SimdRenderer implements Renderer {
  private readonly kernels: Kernels;
  private readonly kernelQuad: Int32Array;
  private readonly kernelColours: Int32Array;
  /** The offsets in SDRAM between which pixels were drawn since `begin`. */
  private lowest = Infinity;
  private highest = 0;

  constructor(
    private readonly sdram: Sdram,
    private readonly settings: Settings,
    private readonly colours: Int32Array,
  ) {
    const { buffer } = sdram.memory;
    this.kernels = MODULE.instantiate(sdram);
    this.kernelQuad = new Int32Array(buffer, this.kernels.quadAt(), PARAMETER_COUNT);
    this.kernelColours = new Int32Array(buffer, this.kernels.coloursAt(), 2 * TABLE_ENTRIES);
    // An xor table is linear, so the kernels look up each half of a byte and xor the results.
    const halves = XOR_TABLES.flatMap((table) =>
      Array.from({ length: 32 }, (_, at) => table[at < 16 ? at : (at - 16) << 4]),
    );
    new Uint8Array(buffer).set(halves, this.kernels.xorTablesAt());
  }

  begin(): void {
    const { kernels, settings } = this;
    const { texture, gain, bias, slope, cutoff, brickWidth, brickHeight, brickDepth } = settings;
    kernels.setTexture(texture, gain, bias, slope, cutoff);
    kernels.setRise(settings.rise);
    kernels.setBrick(brickWidth, brickHeight, brickDepth, settings.brickVariety);
    kernels.setMortar(settings.mortarWidth, settings.mortarHeight);
    kernels.setBackground(settings.background, (settings.options & OPTION_KEYED) !== 0);
    this.kernelColours.set(this.colours);
  }

  drawQuad(quad: Quad, buffer: number): number {
    const { kernels, settings } = this;
    this.kernelQuad.set(quad);
    return scanQuad(quad, settings.width, settings.height, (y, left, right) => {
      const row = buffer + 2 * y * settings.width;
      const thresholds = thresholdsAt(settings, right - 1, y);
      kernels.addLine(SDRAM_SIZE - row - 2 * right, right - 1, y, right - left, thresholds);
      this.lowest = Math.min(this.lowest, row + 2 * left);
      this.highest = Math.max(this.highest, row + 2 * right);
    });
  }

  clear(buffer: number): void {
    const { width, height, background } = this.settings;
    const end = (SDRAM_SIZE - buffer) / 2;
    this.kernels.flush();
    this.sdram.halves.fill(background, end - width * height, end);
    this.sdram.noteWrite(buffer, 2 * width * height);
  }

  end(): void {
    this.kernels.flush();
    if (this.highest > 0) this.sdram.noteWrite(this.lowest, this.highest - this.lowest);
    [this.lowest, this.highest] = [Infinity, 0];
  }
}
