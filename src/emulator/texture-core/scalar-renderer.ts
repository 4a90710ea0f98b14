import type { PixelMemory } from '../memory/memory-system';
import { shade, thresholdsAt } from './colour';
import { coordinateAt, lightAt, type Quad, scanQuad } from './quad';
import type { Settings } from './registers';
import { entryAt } from './textures';

/** Draws with the settings and colour tables that it was made with, as they are at `begin`. */
export interface Renderer {
  begin(): void;
  /** Returns the quad's clocks. */
  drawQuad(quad: Quad, buffer: number): number;
  clear(buffer: number): void;
  /** Only now is every pixel in SDRAM. */
  end(): void;
}

/** The plain model: one pixel after another. */
export class ScalarRenderer implements Renderer {
  /** Since `begin`: where the first pixel went, and how much was stored. */
  readonly written = { address: 0, bytes: 0 };

  constructor(
    private readonly memory: () => PixelMemory,
    private readonly settings: Settings,
    private readonly colours: Int32Array,
  ) {}

  begin(): void {
    this.written.bytes = 0;
  }

  drawQuad(quad: Quad, buffer: number): number {
    const { settings, colours } = this;
    return scanQuad(quad, settings.width, settings.height, (y, left, right) => {
      for (let x = left; x < right; x++) {
        const u = coordinateAt(quad, 0, x, y);
        const v = coordinateAt(quad, 1, x, y);
        const w = coordinateAt(quad, 2, x, y);
        const colour = colours[entryAt(settings, u, v, w)];
        const threshold = thresholdsAt(settings, x, y) & 15;
        const pixel = shade(settings, colour, lightAt(quad, x, y), threshold);
        this.store(buffer + 2 * (y * settings.width + x), pixel);
      }
    });
  }

  clear(buffer: number): void {
    const { width, height, background } = this.settings;
    for (let at = 0; at < width * height; at++) this.store(buffer + 2 * at, background);
  }

  end(): void {}

  private store(address: number, pixel: number): void {
    if (this.written.bytes === 0) this.written.address = address;
    this.written.bytes += 2;
    this.memory().write(address, pixel, 2);
  }
}
