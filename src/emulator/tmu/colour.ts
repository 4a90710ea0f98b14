// The TMU's arithmetic on RGB565 pixels. Each channel keeps its own width throughout.
import { FULL_LEVEL } from './registers';

const red = (colour: number): number => colour >> 11;
const green = (colour: number): number => (colour >> 5) & 0x3f;
const blue = (colour: number): number => colour & 0x1f;
const pack = (r: number, g: number, b: number): number => (r << 11) | (g << 5) | b;

/** value / 2^bits, to nearest, ties to even. */
function round(value: number, bits: number): number {
  return (value + (1 << (bits - 1)) - 1 + ((value >> bits) & 1)) >> bits;
}

/** Blends the texels a b / c d at a position given in 64ths. */
export function filter(a: number, b: number, c: number, d: number, x: number, y: number): number {
  const wa = (64 - x) * (64 - y);
  const wb = x * (64 - y);
  const wc = (64 - x) * y;
  const wd = x * y;
  return pack(
    round(red(a) * wa + red(b) * wb + red(c) * wc + red(d) * wd, 12),
    round(green(a) * wa + green(b) * wb + green(c) * wc + green(d) * wd, 12),
    round(blue(a) * wa + blue(b) * wb + blue(c) * wc + blue(d) * wd, 12),
  );
}

/** Truncates, so that feedback always fades to black. */
export function fade(colour: number, brightness: number): number {
  const gain = brightness + 1;
  return pack((red(colour) * gain) >> 6, (green(colour) * gain) >> 6, (blue(colour) * gain) >> 6);
}

export function blend(source: number, target: number, alpha: number, additive: boolean): number {
  const gain = alpha + 1;
  const keep = additive ? 64 : FULL_LEVEL - alpha;
  return pack(
    Math.min(round(red(source) * gain + red(target) * keep, 6), 0x1f),
    Math.min(round(green(source) * gain + green(target) * keep, 6), 0x3f),
    Math.min(round(blue(source) * gain + blue(target) * keep, 6), 0x1f),
  );
}
