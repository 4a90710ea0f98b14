// How Mistdeck sets the core up for each texture. The firmware's copy is generated from this file.
import type { Settings, TextureName } from '../../emulator/texture-core/registers';

export type Vector = readonly [number, number, number];

/** A pattern can be enlarged or reduced this many times. */
export const LARGEST_SCALE = 8;

export interface Material {
  /** The generator's registers; the others are 0. */
  readonly settings: Partial<Settings>;
  /** u, v and w, in texels, at the middle of a solid. */
  readonly origin: Vector;
  /** For each of u, v and w, its texels for a unit along x (right), y (up) and z (towards us). */
  readonly axes: readonly [Vector, Vector, Vector];
}

// Axes are turned off the noise's lattice, which would otherwise show as a grid.
// prettier-ignore
export const MATERIALS: Readonly<Record<TextureName, Material>> = {
  marble: {
    settings: { gain: 108 },
    origin: [200, 40, 90],
    axes: [[46, -36, 14], [66, 92, 48], [-24, -12, 56]],
  },
  wood: {
    settings: { gain: 90, slope: 128 },
    origin: [10, 72, 0],
    axes: [[104, 4, 10], [-10, 12, 84], [1, -22, 4]],
  },
  brick: {
    settings: {
      gain: 70, bias: 26, brickVariety: 34,
      brickWidth: 58, brickHeight: 26, brickDepth: 58, mortarWidth: 3, mortarHeight: 3,
    },
    // This keeps the flat layer and the faces of the cube out of the mortar.
    origin: [272, 272, 272],
    axes: [[137, 0, 0], [0, 137, 0], [0, 0, 137]],
  },
  fog: {
    settings: { gain: 64, bias: 60 },
    origin: [100, 300, 40],
    axes: [[44, 18, 12], [-24, 62, 20], [-8, -26, 56]],
  },
  cloud: {
    settings: { gain: 84, bias: 52, cutoff: 36 },
    origin: [60, 130, 200],
    axes: [[30, 10, 9], [-16, 96, 28], [-14, -32, 66]],
  },
  fire: {
    settings: { gain: 66, bias: 118, slope: 140 },
    origin: [128, 127, 64],
    axes: [[130, 0, 40], [0, 127, 0], [-40, 0, 130]],
  },
};
