// Keys, fades and blends a line of filtered pixels into the destination.
import {
  additive,
  alpha,
  brightness,
  chromaKey,
  FULL_LEVEL,
  isUnshaded,
  MAX_LINE,
  targetLine,
  width,
} from './job';

/** In a keyed job, for each line: how many pixels at its right end were left undrawn. */
export const KEYED_AT_RIGHT: usize = memory.data(4 * MAX_LINE, 16);

function red(pixels: v128): v128 {
  return i16x8.shr_u(pixels, 11);
}

function green(pixels: v128): v128 {
  return v128.and(i16x8.shr_u(pixels, 5), i16x8.splat(0x3f));
}

function blue(pixels: v128): v128 {
  return v128.and(pixels, i16x8.splat(0x1f));
}

function pack(reds: v128, greens: v128, blues: v128): v128 {
  return v128.or(v128.or(i16x8.shl(reds, 11), i16x8.shl(greens, 5)), blues);
}

function fade(channel: v128, gain: v128): v128 {
  return i16x8.shr_u(i16x8.mul(channel, gain), 6);
}

/** Rounds to nearest, ties to even. */
function mix(source: v128, gain: v128, under: v128, keep: v128): v128 {
  const sum = i16x8.add(i16x8.mul(source, gain), i16x8.mul(under, keep));
  const odd = i16x8.shr_u(i16x8.shl(sum, 9), 15);
  return i16x8.shr_u(i16x8.add(i16x8.add(sum, i16x8.splat(31)), odd), 6);
}

function countKeyed(pixels: usize): i32 {
  let count = 0;
  while (count < width && i32(load<u16>(pixels + 2 * count)) === chromaKey) count++;
  return count;
}

/** Writes up to 7 pixels too many. */
function shadePixels(pixels: usize, line: usize): void {
  const isKeyed = chromaKey >= 0;
  const isFaded = brightness !== FULL_LEVEL;
  const isAdded = additive;
  const isBlended = isAdded || alpha !== FULL_LEVEL;
  const key = i16x8.splat(i16(chromaKey));
  const level = i16x8.splat(i16(brightness + 1));
  const gain = i16x8.splat(i16(alpha + 1));
  const keep = i16x8.splat(i16(isAdded ? 64 : FULL_LEVEL - alpha));

  for (const end = line + 2 * width; line < end; line += 16, pixels += 16) {
    const source = v128.load(pixels);
    let reds = red(source);
    let greens = green(source);
    let blues = blue(source);
    if (isFaded) {
      reds = fade(reds, level);
      greens = fade(greens, level);
      blues = fade(blues, level);
    }
    if (isBlended) {
      const under = v128.load(line);
      reds = mix(reds, gain, red(under), keep);
      greens = mix(greens, gain, green(under), keep);
      blues = mix(blues, gain, blue(under), keep);
      if (isAdded) {
        reds = i16x8.min_s(reds, i16x8.splat(0x1f));
        greens = i16x8.min_s(greens, i16x8.splat(0x3f));
        blues = i16x8.min_s(blues, i16x8.splat(0x1f));
      }
    }
    let result = pack(reds, greens, blues);
    if (isKeyed) result = v128.bitselect(v128.load(line), result, i16x8.eq(source, key));
    v128.store(line, result);
  }
}

/** May write up to 7 pixels too many. */
export function shadeLine(pixels: usize, line: i32): void {
  if (chromaKey >= 0) store<i32>(4 * line, countKeyed(pixels), KEYED_AT_RIGHT);
  if (!isUnshaded()) shadePixels(pixels, targetLine(line));
  else if (pixels !== targetLine(line)) memory.copy(targetLine(line), pixels, 2 * width);
}
