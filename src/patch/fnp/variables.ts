import { BUILT_INS, namesIn } from '../built-ins';

/** The slot of each name of a built-in variable. */
export const FNP_SLOTS: ReadonlyMap<string, number> = new Map(
  BUILT_INS.flatMap((builtIn, slot) =>
    namesIn('fnp', builtIn).map((name) => [name, slot] as const),
  ),
);

export const FNP_VERTEX_VARIABLES: ReadonlyMap<string, string> = new Map([
  ['x', 'Position of the vertex: 0 left, 1 right'],
  ['y', 'Position of the vertex: 0 top, 1 bottom'],
  ['rad', 'Distance of the vertex from the centre: 0.5 at an edge'],
]);
