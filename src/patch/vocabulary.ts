// What an editor needs of each dialect for highlighting and completion. For diagnostics it calls
// compilePatch, which is quick enough to run on every change.
import { CUSTOM_SHAPES, CUSTOM_WAVES } from './abi';
import { BUILT_INS, type Dialect, namesIn } from './built-ins';
import { FNP_FUNCTIONS } from './fnp/functions';
import { scanFnp } from './fnp/scanner';
import { FNP_VERTEX_VARIABLES } from './fnp/variables';
import { MILK_FUNCTIONS } from './milk/functions';
import { scanMilk } from './milk/scanner';
import { MILK_LOCAL_VARIABLES, SHAPE_KEYS, WAVE_KEYS } from './milk/variables';
import { MODEL_KEYS } from './solids';
import type { Token } from './syntax/tokens';

interface Signature {
  readonly parameters: readonly string[];
  readonly description: string;
}

/** The words of one dialect. */
export interface Vocabulary {
  /** In order, without overlap. It never fails. */
  scan(text: string): Iterable<Token>;
  /** A name as the tables below spell it. */
  spell(name: string): string;
  /** With their descriptions. */
  readonly variables: ReadonlyMap<string, string>;
  readonly functions: ReadonlyMap<string, Signature>;
  /** What may open a line: labels, declarations and keys. */
  readonly labels: readonly string[];
}

const builtInsOf = (dialect: Dialect): [string, string][] =>
  BUILT_INS.flatMap((builtIn) =>
    namesIn(dialect, builtIn).map((name): [string, string] => [name, builtIn.description]),
  );

const figureKeys = (kind: string, count: number, keys: object, blocks: string[]): string[] =>
  Array.from({ length: count }, (_, index) => [
    ...Object.keys(keys).map((key) => `${kind}code_${index}_${key}`),
    ...blocks.map((block) => `${kind}_${index}_${block}1`),
  ]).flat();

const MILK_KEYS = [
  ...['per_frame_init_1', 'per_frame_1', 'per_pixel_1'],
  ...BUILT_INS.flatMap(({ milkKey }) => milkKey ?? []),
  ...MODEL_KEYS,
  ...figureKeys('wave', CUSTOM_WAVES, WAVE_KEYS, ['init', 'per_frame', 'per_point']),
  ...figureKeys('shape', CUSTOM_SHAPES, SHAPE_KEYS, ['init', 'per_frame']),
];

const FNP_IF = { parameters: ['test', 'a', 'b'], description: 'a if test is not 0, else b' };

export const VOCABULARIES: Record<Dialect, Vocabulary> = {
  fnp: {
    scan: scanFnp,
    spell: (name) => name,
    variables: new Map([...builtInsOf('fnp'), ...FNP_VERTEX_VARIABLES]),
    functions: new Map<string, Signature>([['if', FNP_IF], ...FNP_FUNCTIONS]),
    labels: [
      'per_frame:',
      'per_vertex:',
      'imagefiles',
      'imagefile1',
      'imagefile2',
      ...MODEL_KEYS,
      'midi',
    ],
  },
  milk: {
    scan: scanMilk,
    spell: (name) => name.toLowerCase(),
    variables: new Map([...builtInsOf('milk'), ...MILK_LOCAL_VARIABLES]),
    functions: MILK_FUNCTIONS,
    labels: MILK_KEYS.map((key) => `${key}=`),
  },
};
