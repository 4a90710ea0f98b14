// A Player for tests: patches from text, sound from a function, and ways to look at a frame.
import type { Dialect } from '../../src/patch/built-ins';
import { compilePatch } from '../../src/patch/compile';
import {
  type Frame,
  type PatchImage,
  type Picture,
  Player,
  type PlayerOptions,
} from '../../src/station/player';

/** Left and right, from -1 to 1, at a time in seconds. */
export type Signal = (time: number) => [number, number];
export type Rgb = [number, number, number];

export const silence: Signal = () => [0, 0];

export function tone(hz: number, amplitude = 0.5, rightPhase = 0): Signal {
  return (time) => [
    amplitude * Math.sin(2 * Math.PI * hz * time),
    amplitude * Math.sin(2 * Math.PI * (hz * time + rightPhase)),
  ];
}

export function compiled(text: string, dialect: Dialect) {
  const { patch, diagnostics } = compilePatch(text, dialect);
  if (!patch) throw new Error(JSON.stringify(diagnostics));
  return patch;
}

/** A preset that draws nothing, keeps nothing and stands still, but for the keys given. */
export function milk(keys: Record<string, string | number> = {}) {
  const plain = { fDecay: 0, fGammaAdj: 1, fWaveAlpha: 0, warp: 0, mv_a: 0, bMaximizeWaveColor: 0 };
  const lines = Object.entries({ ...plain, ...keys }).map(([key, value]) => `${key}=${value}`);
  return compiled(['[preset00]', ...lines].join('\n'), 'milk');
}

/** The keys of a custom shape or wave: `code` goes to its equations, the rest to its settings. */
export function figure(
  kind: 'shape' | 'wave',
  index: number,
  keys: Record<string, string | number>,
) {
  const { code, ...settings } = keys;
  const rows = Object.entries({ enabled: 1, ...settings });
  return {
    ...Object.fromEntries(rows.map(([key, value]) => [`${kind}code_${index}_${key}`, value])),
    ...(code ? { [`${kind}_${index}_per_${kind === 'shape' ? 'frame' : 'point'}1`]: code } : {}),
  };
}

export function solid([r, g, b]: Rgb) {
  return { r, g, b, a: 1, r2: r, g2: g, b2: b, a2: 1, border_a: 0 };
}

/** A preset that fills the screen with one colour. */
export function flat([r, g, b]: Rgb, more: Record<string, string | number> = {}) {
  return milk({ ob_size: 1, ob_a: 1, ob_r: r, ob_g: g, ob_b: b, ...more });
}

export class Stage {
  readonly player: Player;
  signal: Signal = silence;
  private position = 0;

  constructor(options: PlayerOptions = {}) {
    this.player = new Player({ width: 320, height: 240, ...options });
  }

  /** Returns every frame that the steps gave. */
  steps(count: number): Frame[] {
    return Array.from({ length: count }, () => {
      const samples = new Int16Array(2 * this.player.audioNeeded);
      for (let at = 0; at < samples.length; at += 2)
        samples.set(
          this.signal(this.position++ / 48000).map((level) => Math.round(32767 * level)),
          at,
        );
      this.player.apply({ type: 'audio', samples });
      return this.player.step();
    }).flat();
  }

  step(count = 1): Frame {
    const frame = this.steps(count).at(-1);
    if (!frame) throw new Error(this.player.fault?.message ?? 'no frame came');
    return frame;
  }

  /** Cuts to a patch, on the picture that the last one left. */
  cut(patch: ReturnType<typeof compiled>, images?: PatchImage[]): this {
    this.player.apply({ type: 'load', slot: 'test', patch, images });
    this.player.apply({ type: 'play', slots: ['test'] });
    return this;
  }

  /** Starts a patch on a black picture. */
  start(patch: ReturnType<typeof compiled>, signal = silence, images?: PatchImage[]): this {
    this.signal = signal;
    this.player.apply({ type: 'play', slots: [] });
    this.steps(1);
    return this.cut(patch, images);
  }
}

function rgbOf(pixel: number): Rgb {
  return [(pixel >> 11) / 31, ((pixel >> 5) & 63) / 63, (pixel & 31) / 31];
}

/** The mean colour near a place; x and y run from 0 to 1, from the top left. */
export function colourAt({ width, height, pixels }: Picture, x: number, y: number, reach = 2): Rgb {
  const sum: Rgb = [0, 0, 0];
  const within = (place: number, size: number) => Math.min(size - 1, Math.max(0, place));
  for (let dy = -reach; dy <= reach; dy++) {
    for (let dx = -reach; dx <= reach; dx++) {
      const row = within(Math.floor(y * height) + dy, height);
      const colour = rgbOf(pixels[row * width + within(Math.floor(x * width) + dx, width)]);
      colour.forEach((level, channel) => (sum[channel] += level / (2 * reach + 1) ** 2));
    }
  }
  return sum;
}

export function expectColour(actual: Rgb, expected: Rgb, tolerance = 0.05): void {
  const snapped = actual.map((level, channel) =>
    Math.abs(level - expected[channel]) <= tolerance ? expected[channel] : level,
  );
  expect(snapped).toEqual(expected);
}

/** Every pixel that is not nearly black, with x and y from 0 to 1. */
export function litPixels({ width, height, pixels }: Picture, threshold = 0.04) {
  const lit: { x: number; y: number; level: number }[] = [];
  pixels.forEach((pixel, at) => {
    const level = pixel && Math.max(...rgbOf(pixel));
    if (level > threshold)
      lit.push({
        x: ((at % width) + 0.5) / width,
        y: (Math.floor(at / width) + 0.5) / height,
        level,
      });
  });
  return lit;
}

export function boundsOf(picture: Picture, threshold?: number): number[] {
  return litPixels(picture, threshold).reduce(
    ([left, top, right, bottom], { x, y }) => [
      Math.min(left, x),
      Math.min(top, y),
      Math.max(right, x),
      Math.max(bottom, y),
    ],
    [1, 1, 0, 0],
  );
}

/** Left, top, right and bottom of what is lit. */
export function expectBounds(picture: Picture, expected: number[], tolerance = 0.012): void {
  const snapped = boundsOf(picture).map((edge, side) =>
    Math.abs(edge - expected[side]) <= tolerance ? expected[side] : edge,
  );
  expect(snapped).toEqual(expected);
}

/** The light in the picture, as a share of a white one's. */
export function lightOf(picture: Picture): number {
  return litPixels(picture, 0).reduce((sum, { level }) => sum + level, 0) / picture.pixels.length;
}
