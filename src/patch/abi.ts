// How the firmware calls a compiled patch. The firmware's C header is generated from these tables.
//
// A patch is one block of position-independent LM32 code that carries its PFPU microcode and
// drives the PFPU itself. It opens with a jump table: entry N is the C function at code + 4 * N,
//
//   uint32_t entry(uint32_t *slots, void *buffer, uint32_t a, uint32_t b);
//
// `slots` is the patch's memory. It opens with the variable file: one 32-bit float a slot, the
// built-in variables first. The PFPU must be idle at each call, and is idle again on return from
// every entry but `mesh`.
import { BUILT_INS } from './built-ins';

export const CUSTOM_WAVES = 4;
export const CUSTOM_SHAPES = 4;

export const ENTRY = {
  /** (slots, -, seed): starts or restarts the patch. The inputs must be in their slots. */
  init: 0,
  /** (slots): resets the built-in variables and runs the per-frame code. */
  frame: 1,
  /** (slots, vertices, cellsAcross, cellsDown): starts on the TMU's mesh. May leave the PFPU busy. */
  mesh: 2,
  /** The same arguments, once the PFPU is idle: completes the mesh. */
  meshDone: 3,
  /** Plus the shape's number. (slots, ShapeRecord[MAX_INSTANCES]): returns how many it filled. */
  shape: 4,
  /** Plus the wave's number. (slots, WaveRecord): returns 0 when there is no such wave. */
  wave: 4 + CUSTOM_SHAPES,
  /** Plus the wave's number. (slots, PointRecord[], count): returns how many it filled. */
  points: 4 + CUSTOM_SHAPES + CUSTOM_WAVES,
} as const;
export const ENTRY_COUNT = ENTRY.points + CUSTOM_WAVES;

/** An integer: not 0 when a loop was cut short since `init` or `frame` last began. */
export const OVERRUN_SLOT = BUILT_INS.length;

/** The TMU's vertex rows are this many vertices apart, each two words. */
export const MESH_STRIDE = 128;
export const MAX_MESH_CELLS = 120;
/** `mesh` may overwrite this many bytes before the first vertex, and the unused end of each row. */
export const MESH_SLACK_BYTES = 64;

export const MAX_INSTANCES = 1024;
export const MAX_POINTS = 512;

// Records are arrays of signed 16.16 fixed-point words, since the LM32 has no floating point.
export const FIXED_ONE = 0x10000;

/** `ang` and `tex_ang` are in turns. `sides` is 3 to 100, and the three flags are 0 or 1.0. */
export const SHAPE_RECORD = [
  ...['x', 'y', 'rad', 'ang', 'tex_ang', 'tex_zoom', 'sides', 'textured', 'additive', 'thick'],
  ...['r', 'g', 'b', 'a', 'r2', 'g2', 'b2', 'a2', 'border_r', 'border_g', 'border_b', 'border_a'],
] as const;

/** `samples` is 0 to MAX_POINTS, and the four flags are 0 or 1.0. */
export const WAVE_RECORD = [
  ...['samples', 'sep', 'scaling', 'smoothing'],
  ...['spectrum', 'dots', 'thick', 'additive'],
] as const;

/** The firmware fills in `value1` and `value2`; `points` fills in the rest. */
export const POINT_RECORD = ['value1', 'value2', 'x', 'y', 'r', 'g', 'b', 'a'] as const;

/** What a bound controller's value does to its slot, given the binding's own counter. */
export const MIDI_ACTIONS = [
  /** value / 127. */
  'absolute',
  /** 1 above 63, else 0. */
  'threshold',
  /** Each value but 0 flips between 0 and 1. */
  'toggle',
  /** The value is a signed 7-bit step: counter / 127, the counter held within 0 to 127. */
  'stepClamped',
  /** The same, with no bounds. */
  'stepUnbounded',
  /** The same, modulo 128. */
  'stepCyclic',
  /** 1 on a step up, 0 on a step down. */
  'stepDirection',
] as const;
export type MidiAction = (typeof MIDI_ACTIONS)[number];

export const MAX_CODE_BYTES = 8 << 20;
export const MAX_MEMORY_BYTES = 12 << 20;
