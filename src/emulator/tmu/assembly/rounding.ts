// The filter rounds to nearest, ties to even, which is what a floating-point addition does. So
// each channel's weighted sum is made the fraction of a float, and added to a number so large that
// its last place is that channel's lowest bit in the pixel. Doing so for red, green and blue in
// turn rounds and packs them at once.

/** The last place of this number is worth 1, with room on both sides. */
const ROUNDER: f32 = 1.5 * 0x80_0000;

/**
 * Four RGB565 pixels, one a lane. A step of blue is worth `unit`, one of green 32 times as much
 * and one of red 2048 times. The floats' leading ones add up to `excess` units.
 */
export function roundToPixels(red: v128, green: v128, blue: v128, unit: f32, excess: f32): v128 {
  let sum = f32x4.add(red, f32x4.splat(2048 * ROUNDER * unit));
  sum = f32x4.add(f32x4.sub(sum, f32x4.splat(2016 * ROUNDER * unit)), green);
  sum = f32x4.add(f32x4.sub(sum, f32x4.splat((31 * ROUNDER + excess) * unit)), blue);
  return v128.and(sum, i32x4.splat(0xffff));
}
