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
