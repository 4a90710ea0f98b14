// Keys, fades and blends a line of filtered pixels into the destination.
import {
  additive,
  alpha,
  brightness,
  chromaKey,
  FULL_LEVEL,
  isOpaque,
  PADDED_LINE,
  MAX_LINE,
  targetLine,
  width,
} from './job';

/** In a keyed job, for each line: how many pixels at its right end were left undrawn. */
export const KEYED_AT_RIGHT: usize = memory.data(4 * MAX_LINE, 16);
const FADED: usize = memory.data(2 * PADDED_LINE, 16);
const SHADED: usize = memory.data(2 * PADDED_LINE, 16);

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

// Each loop below writes up to 7 pixels too many.

function fadePixels(from: usize, to: usize): void {
  const level = i16x8.splat(i16(brightness + 1));
  const end = to + 2 * width;
  do {
    const source = v128.load(from);
    v128.store(
      to,
      pack(fade(red(source), level), fade(green(source), level), fade(blue(source), level)),
    );
    from += 16;
  } while ((to += 16) < end);
}

function blendPixels(from: usize, to: usize): void {
  const gain = i16x8.splat(i16(alpha + 1));
  const keep = i16x8.splat(i16(FULL_LEVEL - alpha));
  const end = to + 2 * width;
  do {
    const source = v128.load(from);
    const under = v128.load(to);
    const reds = mix(red(source), gain, red(under), keep);
    const greens = mix(green(source), gain, green(under), keep);
    const blues = mix(blue(source), gain, blue(under), keep);
    v128.store(to, pack(reds, greens, blues));
    from += 16;
  } while ((to += 16) < end);
}

function addPixels(from: usize, to: usize): void {
  const gain = i16x8.splat(i16(alpha + 1));
  const keep = i16x8.splat(64);
  const end = to + 2 * width;
  do {
    const source = v128.load(from);
    const under = v128.load(to);
    const reds = i16x8.min_s(mix(red(source), gain, red(under), keep), i16x8.splat(0x1f));
    const greens = i16x8.min_s(mix(green(source), gain, green(under), keep), i16x8.splat(0x3f));
    const blues = i16x8.min_s(mix(blue(source), gain, blue(under), keep), i16x8.splat(0x1f));
    v128.store(to, pack(reds, greens, blues));
    from += 16;
  } while ((to += 16) < end);
}

function copyUnkeyed(unshaded: usize, shaded: usize, to: usize): void {
  const key = i16x8.splat(i16(chromaKey));
  const end: usize = 2 * width;
  let at: usize = 0;
  do {
    const isKeyed = i16x8.eq(v128.load(unshaded + at), key);
    v128.store(to + at, v128.bitselect(v128.load(to + at), v128.load(shaded + at), isKeyed));
  } while ((at += 16) < end);
}

function fadeAndBlend(from: usize, to: usize): void {
  if (brightness !== FULL_LEVEL) {
    const faded = isOpaque() ? to : FADED;
    fadePixels(from, faded);
    from = faded;
  }
  if (additive) addPixels(from, to);
  else if (!isOpaque()) blendPixels(from, to);
  else if (from !== to) memory.copy(to, from, 2 * width);
}

/** May write up to 7 pixels too many. */
export function shadeLine(pixels: usize, line: i32): void {
  const target = targetLine(line);
  if (chromaKey < 0) {
    fadeAndBlend(pixels, target);
    return;
  }
  store<i32>(4 * line, countKeyed(pixels), KEYED_AT_RIGHT);
  if (!isOpaque()) memory.copy(SHADED, target, 2 * width);
  fadeAndBlend(pixels, SHADED);
  copyUnkeyed(pixels, SHADED, target);
}
