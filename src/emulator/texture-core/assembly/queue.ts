// Pixels wait here, line after line, so that short lines fill whole vectors too.
//
// SDRAM is stored back to front, so each line is queued from its right end to its left.
// Hot loops test at their end, since V8 keeps constants in registers only across such a loop.

/** The queue is drawn once it holds this many pixels: few enough to stay in the host's L1 cache. */
export const ENOUGH: i32 = 512;
/** One more line of the greatest length, and what the loops run past it. */
const BYTES: i32 = 2 * (ENOUGH + 2048 + 32);

// Each of these has 16 bits a pixel.
export const U: usize = memory.data(BYTES, 16);
export const V: usize = memory.data(BYTES, 16);
export const W: usize = memory.data(BYTES, 16);
/** The light in the high byte, the dither's threshold in the low one. */
export const SHADING: usize = memory.data(BYTES, 16);
/** The fire's v, after shaping. */
export const SHAPED: usize = memory.data(BYTES, 16);
/** The fractal, then the entry of the colour tables, then the pixel. */
export const RESULT: usize = memory.data(BYTES, 16);
