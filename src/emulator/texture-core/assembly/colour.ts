// From entries of the colour tables to pixels, eight at a time. See ../colour.ts.
import { RESULT, SHADING } from './queue';

export const COLOURS: usize = memory.data(4 * 256, 16);

let background: i16 = 0;
/** What to flip in a pixel that has the background's colour. */
let keyedBit: i16 = 0;

export function setBackground(colour: i32, isKeyed: bool): void {
  background = <i16>colour;
  keyedBit = isKeyed ? 0x20 : 0;
}

/** Past the queue's end, entries may be anything: the low byte alone stays within the tables. */
function colourAddress(at: usize): usize {
  return COLOURS + 4 * <usize>load<u8>(at, RESULT);
}

function fourColours(at: usize): v128 {
  let colours = v128.load32_zero(colourAddress(at));
  colours = v128.load32_lane(colourAddress(at + 2), colours, 1);
  colours = v128.load32_lane(colourAddress(at + 4), colours, 2);
  return v128.load32_lane(colourAddress(at + 6), colours, 3);
}

function channel(levels: v128, light: v128, steps: i16, threshold: v128): v128 {
  const lit = i16x8.min_u(i16x8.mul(levels, light), i16x8.splat(255 * 128));
  return i16x8.shr_u(i16x8.add(i16x8.q15mulr_sat_s(lit, i16x8.splat(steps)), threshold), 4);
}

export function shade(end: usize): void {
  const lowByte = i16x8.splat(255);
  const lowHalf = i32x4.splat(0xffff);
  const key = i16x8.splat(background);
  let at: usize = 0;
  do {
    const first = fourColours(at);
    const second = fourColours(at + 8);
    const greenBlue = i16x8.narrow_i32x4_u(v128.and(first, lowHalf), v128.and(second, lowHalf));
    const holeRed = i16x8.narrow_i32x4_u(i32x4.shr_u(first, 16), i32x4.shr_u(second, 16));
    const shading = v128.load(at, SHADING);
    const light = i16x8.shr_u(shading, 8);
    const threshold = v128.and(shading, lowByte);
    const red = channel(v128.and(holeRed, lowByte), light, 498, threshold);
    const green = channel(i16x8.shr_u(greenBlue, 8), light, 1012, threshold);
    const blue = channel(v128.and(greenBlue, lowByte), light, 498, threshold);
    const pixels = v128.or(v128.or(i16x8.shl(red, 11), i16x8.shl(green, 5)), blue);
    const unkeyed = v128.xor(pixels, v128.and(i16x8.eq(pixels, key), i16x8.splat(keyedBit)));
    v128.store(at, v128.bitselect(key, unkeyed, i16x8.gt_s(holeRed, lowByte)), RESULT);
  } while ((at += 16) < end);
}
