import { BUILT_INS, namesIn } from '../../../patch/built-ins';
import type { Dialect } from '../../../patch/built-ins';
import { FNP_FUNCTIONS } from '../../../patch/fnp/functions';
import { scanFnp } from '../../../patch/fnp/scanner';
import { FNP_VERTEX_VARIABLES } from '../../../patch/fnp/variables';
import type { Token } from '../../../patch/syntax/tokens';

interface Signature {
  parameters: readonly string[];
  description: string;
}

/** The words of one dialect. */
export interface Vocabulary {
  scan(text: string): Iterable<Token>;
  /** A name as the tables below spell it. */
  spell(name: string): string;
  /** With their descriptions. */
  variables: ReadonlyMap<string, string>;
  functions: ReadonlyMap<string, Signature>;
  labels: string[];
}

function builtInsOf(dialect: Dialect): [string, string][] {
  return BUILT_INS.flatMap((builtIn) =>
    namesIn(dialect, builtIn).map((name): [string, string] => [name, builtIn.description]),
  );
}

const IF: Signature = { parameters: ['test', 'a', 'b'], description: 'a if test is not 0, else b' };

export const VOCABULARIES: Record<Dialect, Vocabulary> = {
  fnp: {
    scan: scanFnp,
    spell: (name) => name,
    variables: new Map([...builtInsOf('fnp'), ...FNP_VERTEX_VARIABLES]),
    functions: new Map<string, Signature>([['if', IF], ...FNP_FUNCTIONS]),
    labels: ['per_frame:', 'per_vertex:'],
  },
  milk: {
    scan: scanFnp,
    spell: (name) => name.toLowerCase(),
    variables: new Map(builtInsOf('milk')),
    functions: FNP_FUNCTIONS,
    labels: [],
  },
};
