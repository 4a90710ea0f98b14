// The variables of .milk equations beyond the built-in per-frame ones.
import { BUILT_INS } from '../built-ins';

/** The slot of each built-in variable, by its name in equations. */
export const MILK_SLOTS: ReadonlyMap<string, number> = new Map(
  BUILT_INS.flatMap(({ milk }, slot) => (milk ? [[milk, slot] as const] : [])),
);

const numbered = (prefix: string, count: number): string[] =>
  Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`);

export const Q_VARIABLES = numbered('q', 32);
export const T_VARIABLES = numbered('t', 8);
export const INPUTS = [...MILK_SLOTS]
  .filter(([, slot]) => BUILT_INS[slot].input)
  .map(([name]) => name);
/** Waves and shapes know nothing of the mesh or the picture's size. */
export const FIGURE_INPUTS = INPUTS.filter((name) => !/^(?:mesh|pixels|aspect)[xy]$/.test(name));

export const isRegister = (name: string): boolean => /^reg\d\d$/.test(name);

/** Per-frame variables that only shaders use: name, key and initial value. */
export const BLUR_VARIABLES: ReadonlyArray<readonly [string, string, number]> = [
  ...[1, 2, 3].flatMap((n) => [
    [`blur${n}_min`, `b${n}n`, 0] as const,
    [`blur${n}_max`, `b${n}x`, 1] as const,
  ]),
  ['blur1_edge_darken', 'b1ed', 0.25],
];

/** What follows `wavecode_N_` and `shapecode_N_` in a key, and the value when there is no such key. */
export const WAVE_KEYS = {
  ...{ enabled: 0, samples: 512, sep: 0, scaling: 1, smoothing: 0.5, r: 1, g: 1, b: 1, a: 1 },
  ...{ bSpectrum: 0, bUseDots: 0, bDrawThick: 0, bAdditive: 0 },
};
export const SHAPE_MEASURES = {
  ...{ x: 0.5, y: 0.5, rad: 0.1, ang: 0, tex_ang: 0, tex_zoom: 1 },
  ...{ r: 1, g: 0, b: 0, a: 1, r2: 0, g2: 1, b2: 0, a2: 0 },
  ...{ border_r: 1, border_g: 1, border_b: 1, border_a: 0.1 },
};
export const SHAPE_KEYS = {
  ...{ enabled: 0, num_inst: 1, sides: 4, textured: 0, additive: 0, thickOutline: 0 },
  ...SHAPE_MEASURES,
};

/** For the editor. */
export const MILK_LOCAL_VARIABLES: ReadonlyMap<string, string> = new Map([
  ['x', 'Horizontal position of the vertex, point or shape, 0 to 1'],
  ['y', 'Vertical position of the vertex, point or shape, 0 to 1'],
  ['rad', "The vertex's distance from the centre, 1 at the far edges; or the shape's radius"],
  ['ang', "The vertex's angle about the centre, or the shape's rotation, in radians"],
  ['sample', 'How far along the wave the point is, 0 to 1'],
  ['samples', 'How many points the wave has, up to 512'],
  ['value1', 'The left channel at this point'],
  ['value2', 'The right channel at this point'],
  ['sides', 'How many sides the shape has, 3 to 100'],
  ['textured', 'Not 0: the shape shows the last frame'],
  ['tex_ang', "Rotation of the shape's texture, in radians"],
  ['tex_zoom', "Zoom of the shape's texture"],
  ['additive', 'Not 0: the shape adds light'],
  ['thick', 'Not 0: the shape has a thick outline'],
  ['instance', 'Which copy of the shape this is, counted from 0'],
  ['num_inst', 'How many copies of the shape there are'],
  ...Object.entries({ r: 'red', g: 'green', b: 'blue', a: 'opacity' }).flatMap(
    ([letter, channel]): [string, string][] => [
      [letter, `The point, or the centre of the shape: ${channel}, 0 to 1`],
      [`${letter}2`, `The rim of the shape: ${channel}, 0 to 1`],
      [`border_${letter}`, `The outline of the shape: ${channel}, 0 to 1`],
    ],
  ),
  ...T_VARIABLES.map((name): [string, string] => [
    name,
    "Carries a value through one wave's or shape's code",
  ]),
]);
