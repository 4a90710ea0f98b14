import { type Axis, FRACTION_BITS, type Job } from '../tmu/job';
import { BURST_BYTES, DESIGNS } from './design';

const LINE_TEXELS = BURST_BYTES / 2;
const LINES = DESIGNS[2010].texelCacheBytes / BURST_BYTES;

const texelsOf = ({ limit }: Axis): number => (limit >> FRACTION_BITS) + 1;
const wraps = (axis: Axis): boolean => axis.mask >> FRACTION_BITS < texelsOf(axis);

/**
 * Whether two texels of one pixel could want the same line of the 2010 TMU's cache, which would
 * then refill it for ever: equations 5.19 and 5.20 of the SoC thesis, with the exception of 5.22.
 */
export function risksChannelConflict({ x, y, textureWidth: h, textureAddress }: Job): boolean {
  const v = texelsOf(y);
  const conflicts = (distance: number, mayStraddle: boolean = true): boolean => {
    const lines = Math.floor(distance / LINE_TEXELS);
    return lines > 0 && (lines % LINES === 0 || (mayStraddle && (lines + 1) % LINES === 0));
  };
  const distances = [h - 1, h, h + 1];
  if (wraps(x) || wraps(y)) {
    if (conflicts(h * v - 1, textureAddress % BURST_BYTES !== 0)) return true;
    distances.push(h * (v - 1) - 1, h * (v - 1), h * (v - 1) + 1, h * (v - 2) + 1, 2 * h - 1);
  }
  return distances.some((distance) => conflicts(distance));
}
