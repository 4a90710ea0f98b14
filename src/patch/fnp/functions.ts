// Flickernoise's operators and functions. They are the PFPU's own arithmetic, unguarded, by the
// methods of the SoC thesis (6.4.1): patches were tuned on the board, quirks and all.
import { Opcode } from '../../emulator/pfpu/isa';
import type { Operator } from '../ir/values';
import type { Arithmetic } from '../numeric/arithmetic';
import type { Node } from '../numeric/nodes';
import { untamed } from '../numeric/real';
import { STEPS_PER_RADIAN } from '../numeric/trigonometry';

type Build = (math: Arithmetic, ...operands: Node[]) => Node;

export interface FnpOperation {
  readonly operator: Operator;
  /** Applied while parsing, where every operand is a literal. */
  readonly fold?: (...operands: number[]) => number;
}

function operation(build: Build, fold?: (...operands: number[]) => number | boolean): FnpOperation {
  return {
    operator: {
      lower: (math, operands) => untamed(build(math, ...operands.map(({ node }) => node))),
    },
    fold: fold && ((...operands) => Math.fround(Number(fold(...operands)))),
  };
}

const direct =
  (opcode: Opcode): Build =>
  (math, a, b) =>
    math.raw(opcode, a, b);

const inverseRoot: Build = (math, x) => {
  const refine = (y: Node): Node =>
    math.times(math.minus(1.5, math.times(math.times(x, 0.5), math.times(y, y))), y);
  return refine(refine(math.raw(Opcode.QUAKE, x)));
};
const inverse: Build = (math, x) => math.times(inverseRoot(math, x), inverseRoot(math, x));
const not: Build = (math, x) => math.raw(Opcode.EQUAL, x, 0);
const above = direct(Opcode.ABOVE);
const below: Build = (math, a, b) => above(math, b, a);
const truth: Build = (math, x) => math.nodes.select(x, math.nodes.float(1), math.nodes.bits(0));
const table =
  (opcode: Opcode): Build =>
  (math, x) =>
    math.raw(opcode, math.raw(Opcode.F2I, math.times(x, STEPS_PER_RADIAN)));

const ABOVE = operation(above, (a, b) => a > b);
const BELOW = operation(below, (a, b) => a < b);
const EQUAL = operation(direct(Opcode.EQUAL), (a, b) => a === b);
const AND = operation(
  (math, a, b) => math.nodes.select(b, truth(math, a), math.nodes.bits(0)),
  (a, b) => a !== 0 && b !== 0,
);
const OR = operation(
  (math, a, b) => math.nodes.select(b, math.nodes.float(1), truth(math, a)),
  (a, b) => a !== 0 || b !== 0,
);
export const NOT = operation(not, (x) => x === 0);
export const NEGATE = operation(
  (math, x) => math.raw(Opcode.TSIGN, x, -1),
  (x) => -x,
);

/** From the loosest to the tightest. */
export const BINARY_LEVELS: ReadonlyArray<ReadonlyMap<string, FnpOperation>> = [
  { '||': OR },
  { '&&': AND },
  {
    '==': EQUAL,
    '!=': operation(
      (math, a, b) => not(math, math.raw(Opcode.EQUAL, a, b)),
      (a, b) => a !== b,
    ),
  },
  {
    '<': BELOW,
    '>': ABOVE,
    '<=': operation(
      (math, a, b) => not(math, above(math, a, b)),
      (a, b) => a <= b,
    ),
    '>=': operation(
      (math, a, b) => not(math, below(math, a, b)),
      (a, b) => a >= b,
    ),
  },
  {
    '+': operation(direct(Opcode.FADD), (a, b) => a + b),
    '-': operation(direct(Opcode.FSUB), (a, b) => a - b),
  },
  {
    '*': operation(direct(Opcode.FMUL), (a, b) => a * b),
    '/': operation(
      (math, a, b) =>
        math.times(inverse(math, math.raw(Opcode.FABS, b)), math.raw(Opcode.TSIGN, a, b)),
      (a, b) => a / b,
    ),
    '%': operation(
      (math, a, b) => math.minus(a, math.times(b, math.whole(math.times(inverse(math, b), a)))),
      (a, b) => a - b * Math.trunc(Math.fround(a / b)),
    ),
  },
].map((level) => new Map(Object.entries(level)));

export interface FnpFunction extends FnpOperation {
  readonly parameters: readonly string[];
  readonly description: string;
}

const define = (
  name: string,
  parameters: string,
  description: string,
  { operator, fold }: FnpOperation,
): [string, FnpFunction] => [
  name,
  { parameters: parameters.split(' '), description, operator, fold },
];

/** All but `if`, which is part of the grammar. */
export const FNP_FUNCTIONS: ReadonlyMap<string, FnpFunction> = new Map([
  define('abs', 'x', 'x without its sign', operation(direct(Opcode.FABS))),
  define('sin', 'x', 'Sine of x radians, in 8,192 steps a turn', operation(table(Opcode.SIN))),
  define('cos', 'x', 'Cosine of x radians, in 8,192 steps a turn', operation(table(Opcode.COS))),
  define(
    'sqr',
    'x',
    'x times x',
    operation(
      (math, x) => math.times(x, x),
      (x) => x * x,
    ),
  ),
  define(
    'sqrt',
    'x',
    'Square root',
    operation((math, x) => math.times(x, inverseRoot(math, x)), Math.sqrt),
  ),
  define('invsqrt', 'x', '1 / sqrt(x)', operation(inverseRoot)),
  define(
    'int',
    'x',
    'x without its fraction',
    operation((math, x) => math.whole(x)),
  ),
  define(
    'min',
    'a b',
    'The smaller',
    operation((math, a, b) => math.nodes.select(above(math, a, b), b, a), Math.min),
  ),
  define(
    'max',
    'a b',
    'The larger',
    operation((math, a, b) => math.nodes.select(above(math, a, b), a, b), Math.max),
  ),
  define('above', 'a b', '1 if a > b, else 0', ABOVE),
  define('below', 'a b', '1 if a < b, else 0', BELOW),
  define('equal', 'a b', '1 if a and b have the same bits, else 0', EQUAL),
  define('bnot', 'x', '1 if x is 0, else 0', NOT),
  define('band', 'a b', '1 if neither is 0, else 0', AND),
  define('bor', 'a b', '1 if either is not 0, else 0', OR),
  define('f2i', 'x', 'PFPU: a float as an integer', operation(direct(Opcode.F2I))),
  define('i2f', 'n', 'PFPU: an integer as a float', operation(direct(Opcode.I2F))),
  define('isin', 'n', 'PFPU: sine of an integer in 1/8192 turn', operation(direct(Opcode.SIN))),
  define('icos', 'n', 'PFPU: cosine of an integer in 1/8192 turn', operation(direct(Opcode.COS))),
  define('tsign', 'a b', 'PFPU: a, negated if b is negative', operation(direct(Opcode.TSIGN))),
  define('quake', 'x', 'PFPU: a first guess at 1 / sqrt(x)', operation(direct(Opcode.QUAKE))),
]);
