// From an entry of the colour tables to an RGB565 pixel.
import { scale } from './noise';
import { COLOUR_HOLE, OPTION_DITHER, OPTION_KEYED, type Settings } from './registers';

/** For each row of a 4x4 Bayer matrix, its thresholds in 16ths: a byte each, the last one lowest. */
const BAYER_ROWS = [0x0008_020a, 0x0c04_0e06, 0x030b_0109, 0x0f07_0d05];
const NO_DITHER = 0x0808_0808;
/** 31 and 63 steps in 16ths, over a channel of 255 under a light of 128, for `scale`. */
const FIVE_BITS = 498;
const SIX_BITS = 1012;
const LOWEST_GREEN = 0x20;

/** The thresholds of this pixel, in the lowest byte, and of the three to its left. */
export function thresholdsAt({ options }: Settings, x: number, y: number): number {
  if (!(options & OPTION_DITHER)) return NO_DITHER;
  const row = BAYER_ROWS[y & 3];
  const turn = 8 * (~x & 3);
  return (row >>> turn) | (row << (32 - turn));
}

function channel(level: number, light: number, steps: number, threshold: number): number {
  return (scale(Math.min((level & 255) * light, 255 * 128), steps) + threshold) >> 4;
}

export function shade(
  { background, options }: Settings,
  colour: number,
  light: number,
  threshold: number,
): number {
  if (colour & COLOUR_HOLE) return background;
  const factor = Math.min(Math.max(light >> 9, 0), 255);
  const pixel =
    (channel(colour >> 16, factor, FIVE_BITS, threshold) << 11) |
    (channel(colour >> 8, factor, SIX_BITS, threshold) << 5) |
    channel(colour, factor, FIVE_BITS, threshold);
  return options & OPTION_KEYED && pixel === background ? pixel ^ LOWEST_GREEN : pixel;
}
