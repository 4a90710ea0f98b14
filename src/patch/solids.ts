// What a patch says about its two layers of procedural texture, the same in both dialects.
import type { BuiltIn } from './built-ins';

export const SOLID_LAYERS = 2;
export const MAX_MODEL_BYTES = 8 << 20;
export const MAX_MODEL_TRIANGLES = 10_000;

/** `solidfile1` and `solidfile2`. */
export const MODEL_KEYS = Array.from(
  { length: SOLID_LAYERS },
  (_, layer) => `solidfile${layer + 1}`,
);

/** In the firmware's form: see firmware/include/solid.h. */
export interface Mesh {
  /** A position and then a normal for each vertex. */
  readonly vertices: Int16Array;
  /** Three vertices each. */
  readonly triangles: Uint16Array;
}

/** The OBJ file that a layer shows as its shape 4. */
export interface ModelReference {
  /** From 0. */
  readonly layer: number;
  /** As written: relative to the patch's folder, or absolute. */
  readonly path: string;
  readonly line: number;
  readonly column: number;
  /** These two are added by whoever reads the file; the compiler touches no disk. */
  readonly file?: string;
  readonly mesh?: Mesh;
}

/** Without the quotes that a path may stand in. */
export function modelPath(written: string): string {
  return written.trim().replace(/^"(.*)"$/, '$1');
}

const VARIABLES: ReadonlyArray<readonly [name: string, initial: number, description: string]> = [
  ['a', 0, 'opacity, 0 to 1'],
  ['additive', 0, 'not 0 adds light'],
  ['texture', 0, '0 marble, 1 wood, 2 brick, 3 fog, 4 cloud, 5 fire'],
  [
    'palette',
    0,
    "0 the texture's own, 1 to 6 those of the six, 7 ice, 8 nebula, 9 jade, 10 gold, 11 neon, 12 rainbow",
  ],
  ['hue', 0, 'turns the colours; 1 is a whole turn'],
  ['shift', 0, 'moves along the palette; 1 is its length'],
  ['cut', 0, 'how much of the palette, from its start, is transparent, 0 to 1'],
  ['rough', 1, 'strength of the noise'],
  ['scale', 1, 'size of the pattern, 0.125 to 8'],
  ['u', 0, 'drift across; 1 is the whole texture space'],
  ['v', 0, 'drift downward, or how far flames have risen'],
  ['w', 0, 'drift in depth'],
  ['shape', 0, '0 flat, 1 cube, 2 sphere, 3 torus, 4 its OBJ file'],
  ['size', 1, 'size of the shape, up to 64'],
  ['x', 0.5, 'position: 0 left, 1 right'],
  ['y', 0.5, 'position: 0 top, 1 bottom'],
  ['z', 0, 'position towards the eye, which is at 2.5'],
  ['rx', 0, 'rotation about the horizontal axis, in radians'],
  ['ry', 0, 'rotation about the vertical axis, in radians'],
  ['rz', 0, 'rotation about the line of sight, in radians'],
  ['light', 1, 'strength of the shading, 0 to 1'],
];

export const SOLID_VARIABLES: readonly BuiltIn[] = MODEL_KEYS.flatMap((_, layer) =>
  VARIABLES.map(([name, initial, text]) => {
    const id = `solid${layer + 1}_${name}`;
    const description = `Solid layer ${layer + 1}: ${text}`;
    return { id, initial, description, fnp: [id], milk: id, milkKey: id };
  }),
);
