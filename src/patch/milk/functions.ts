// The functions and operators of .milk equations, as the syntax trees they stand for.
import { ADD, COS, MULTIPLY, NEGATE, SIN, SQRT, SUBTRACT } from '../ir/operators';
import type { Operator } from '../ir/values';
import { apply, type Expression, number } from '../syntax/tree';
import * as op from './operators';

export type Build = (...operands: Expression[]) => Expression;

export interface MilkFunction {
  readonly parameters: readonly string[];
  readonly description: string;
  readonly build: Build;
}

const applying =
  (operator: Operator): Build =>
  (...operands) =>
    apply(operator, ...operands);

export const conditional: Build = (test, yes, no) => ({
  kind: 'if',
  condition: apply(op.TRUTH, test),
  yes,
  no,
});
const sequence: Build = (...items) => ({ kind: 'sequence', items });
const andThen: Build = (a, b) => conditional(a, apply(op.TRUTH, b), number(0));
const orElse: Build = (a, b) => conditional(a, number(1), apply(op.TRUTH, b));
export const localCell: Build = (index) => ({ kind: 'cell', global: false, index });
export const globalCell: Build = (index) => ({ kind: 'cell', global: true, index });
const random =
  (scale: Operator): Build =>
  (limit) =>
    apply(scale, apply(op.MAX, apply(op.FLOOR, limit), number(1)), { kind: 'random' });

/** No equation can spell this name. It holds a value on its way into one of several targets. */
export const SPARE_VARIABLE = '#';

/** As in MilkDrop, the target may be a choice of variables; any other value takes no harm. */
function assignment(target: Expression, value: Expression, operator?: Operator): Expression {
  if (target.kind === 'variable' || target.kind === 'cell')
    return { kind: 'assign', target, operator, value };
  if (target.kind !== 'if')
    return operator ? apply(operator, target, value) : sequence(target, value);
  const spare = { kind: 'variable', name: SPARE_VARIABLE } as const;
  const [yes, no] = [target.yes, target.no].map((side) => assignment(side, spare, operator));
  return sequence(assignment(spare, value), { ...target, yes, no });
}

/** Symbol, the name that MilkDrop gives it inside, and operator. Each has a form with "=" too. */
const ARITHMETIC: ReadonlyArray<readonly [string, string, Operator]> = [
  ['+', 'add', ADD],
  ['-', 'sub', SUBTRACT],
  ['*', 'mul', MULTIPLY],
  ['/', 'div', op.QUOTIENT],
  ['%', 'mod', op.REMAINDER],
  ['^', 'pow', op.POWER],
  ['&', 'and', op.BITWISE_AND],
  ['|', 'or', op.BITWISE_OR],
];
const LOGIC: ReadonlyArray<readonly [string, string, Build]> = [
  ['==', 'equal', applying(op.EQUAL)],
  ['!=', 'noteq', applying(op.UNEQUAL)],
  ['<', 'below', applying(op.BELOW)],
  ['>', 'above', applying(op.ABOVE)],
  ['<=', 'beleq', applying(op.AT_MOST)],
  ['>=', 'aboeq', applying(op.AT_LEAST)],
  ['&&', 'and', andThen],
  ['||', 'or', orElse],
];

const assigning =
  (operator?: Operator): Build =>
  (target, value) =>
    assignment(target, value, operator);

export const BINARY_OPERATORS: ReadonlyMap<string, Build> = new Map([
  ...ARITHMETIC.map(([symbol, , operator]) => [symbol, applying(operator)] as const),
  ...LOGIC.map(([symbol, , build]) => [symbol, build] as const),
]);

export const ASSIGNMENTS: ReadonlyMap<string, Build> = new Map([
  ['=', assigning()],
  ...ARITHMETIC.map(([symbol, , operator]) => [`${symbol}=`, assigning(operator)] as const),
]);

const define = (
  name: string,
  parameters: string,
  description: string,
  how: Build | Operator,
): [string, MilkFunction] => [
  name,
  { parameters: parameters.split(' '), description, build: 'lower' in how ? applying(how) : how },
];

export const MILK_FUNCTIONS: ReadonlyMap<string, MilkFunction> = new Map([
  define('sin', 'x', 'Sine of x radians', SIN),
  define('cos', 'x', 'Cosine of x radians', COS),
  define('tan', 'x', 'Tangent of x radians', op.TAN),
  define('asin', 'x', 'The angle whose sine is x', op.ASIN),
  define('acos', 'x', 'The angle whose cosine is x', op.ACOS),
  define('atan', 'x', 'The angle whose tangent is x', op.ATAN),
  define('atan2', 'y x', 'The angle of the point x, y, from -pi to pi', op.ATAN2),
  define('sqr', 'x', 'x times x', op.SQUARE),
  define('sqrt', 'x', 'Square root of x without its sign', SQRT),
  define('invsqrt', 'x', '1 / sqrt(x), within 0.2%', op.INVERSE_ROOT),
  define('pow', 'x y', 'x to the power y', op.POWER),
  define('exp', 'x', 'e to the power x', op.EXP),
  define('log', 'x', 'Natural logarithm', op.LOG),
  define('log10', 'x', 'Logarithm to base 10', op.LOG10),
  define('sigmoid', 'x slope', '1 / (1 + exp(-x * slope))', op.SIGMOID),
  define('abs', 'x', 'x without its sign', op.ABS),
  define('sign', 'x', '-1, 0 or 1', op.SIGN),
  define('min', 'a b', 'The smaller', op.MIN),
  define('max', 'a b', 'The larger', op.MAX),
  define('int', 'x', 'x rounded down', op.FLOOR),
  define('floor', 'x', 'x rounded down', op.FLOOR),
  define('ceil', 'x', 'x rounded up', op.CEILING),
  define(
    'rand',
    'n',
    'A random number from 0 up to n; whole in a MilkDrop 1 preset',
    random(MULTIPLY),
  ),
  define('above', 'a b', '1 if a > b, else 0', op.ABOVE),
  define('below', 'a b', '1 if a < b, else 0', op.BELOW),
  define('equal', 'a b', '1 if a is within 0.00001 of b, else 0', op.EQUAL),
  define('bnot', 'x', '1 if x is 0, else 0', op.NOT),
  define('band', 'a b', '1 if neither is 0, else 0', op.AND),
  define('bor', 'a b', '1 if either is not 0, else 0', op.OR),
  define('if', 'test a b', 'a if test is not 0, else b; only that one runs', conditional),
  define('assign', 'variable x', 'The same as variable = x', assigning()),
  define('exec2', 'a b', 'Runs both, and gives b', sequence),
  define('exec3', 'a b c', 'Runs all three, and gives c', sequence),
  define('loop', 'n code', 'Runs the code n times', (count, body) => ({
    kind: 'loop',
    count,
    body,
  })),
  define('while', 'code', 'Runs the code until it gives 0', (body) => ({
    kind: 'while',
    body: apply(op.TRUTH, body),
  })),
  define('megabuf', 'index', "A cell of this code's own memory", localCell),
  define(
    'gmegabuf',
    'index',
    "A cell of the memory that all of the preset's code shares",
    globalCell,
  ),
  define('memset', 'index x n', 'Sets n cells of megabuf to x', (...operands) => ({
    kind: 'memset',
    operands,
  })),
  define('memcpy', 'to from n', 'Copies n cells of megabuf', (...operands) => ({
    kind: 'memcpy',
    operands,
  })),
  define('freembuf', 'index', 'Does nothing, as in MilkDrop', sequence),
]);

/** MilkDrop turns operators into calls of these, and a preset may call them too. */
const INNER_FUNCTIONS: ReadonlyMap<string, MilkFunction> = new Map([
  ...ARITHMETIC.flatMap(([symbol, name, operator]) => [
    define(`_${name}`, 'a b', symbol, operator),
    define(`_${name}op`, 'a b', `${symbol}=`, assigning(operator)),
  ]),
  ...LOGIC.map(([symbol, name, build]) => define(`_${name}`, 'a b', symbol, build)),
  define('_set', 'a b', '=', assigning()),
  define('_neg', 'x', '-', NEGATE),
  define('_not', 'x', '!', op.NOT),
  define('_if', 'test a b', '?:', conditional),
  define('_mem', 'index', 'megabuf', localCell),
  define('_gmem', 'index', 'gmegabuf', globalCell),
]);

export type Functions = ReadonlyMap<string, MilkFunction>;

const SINCE_VERSION_2: Functions = new Map([...MILK_FUNCTIONS, ...INNER_FUNCTIONS]);
const IN_VERSION_1: Functions = new Map([
  ...SINCE_VERSION_2,
  define('rand', 'n', 'A whole random number', random(op.WHOLE_RANDOM)),
]);

/** All that a preset may call, by its MILKDROP_PRESET_VERSION. */
export const functionsOf = (version: number): Functions =>
  version < 200 ? IN_VERSION_1 : SINCE_VERSION_2;
