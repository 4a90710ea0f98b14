// Measures each .milk function, as the PFPU computes it, against double precision.
import { bitsToFloat, evaluate, floatToBits, Opcode } from '../../../src/emulator/pfpu/isa';
import { COS, SIN, SQRT } from '../../../src/patch/ir/operators';
import type { Operator } from '../../../src/patch/ir/values';
import * as op from '../../../src/patch/milk/operators';
import { Arithmetic } from '../../../src/patch/numeric/arithmetic';
import { type Node, NodeGraph, operationsFor, Varies } from '../../../src/patch/numeric/nodes';
import { rangeOf, real, STORABLE } from '../../../src/patch/numeric/real';
import { seededRandom } from '../reference/preset';

/** Runs nodes on the PFPU's own arithmetic. `slots` holds bits. */
function evaluateNodes(operations: readonly Node[], slots: readonly number[]) {
  const results: number[] = [];
  const bitsOf = ({ kind, id, value }: Node) =>
    kind === 'operation' ? results[id] : kind === 'slot' ? slots[value] : value;
  for (const { id, opcode, operands, test } of operations) {
    const [a, b = 0, c = 0, d = 0] = operands.map(bitsOf);
    results[id] = evaluate(opcode, a, b, opcode === Opcode.IF ? evaluate(test, c, d) : 0);
  }
  return bitsOf;
}

type Spread = (uniform: number) => number;
const within =
  (limit: number): Spread =>
  (u) =>
    limit * (2 * u - 1);
const decades =
  (limit: number): Spread =>
  (u) =>
    10 ** (limit * (2 * u - 1));

export interface Trial {
  operator: Operator;
  operands: Spread[];
  range: string;
  /** Otherwise the error is taken of the result or of 1, whichever is larger. */
  relative?: boolean;
  exact?: (x: number) => number;
}

const WIDE = { operands: [decades(6)], range: '1e-6 to 1e6', relative: true };
export const TRIALS: Record<string, Trial> = {
  '/': { ...WIDE, operator: op.QUOTIENT, operands: [decades(6), decades(6)] },
  sqrt: { ...WIDE, operator: SQRT },
  invsqrt: { ...WIDE, operator: op.INVERSE_ROOT, exact: (x) => 1 / Math.sqrt(x) },
  sin: { operator: SIN, operands: [within(10)], range: '-10 to 10' },
  cos: { operator: COS, operands: [within(10)], range: '-10 to 10' },
  'sin, far out': { operator: SIN, operands: [within(1000)], range: '-1000 to 1000' },
  tan: { operator: op.TAN, operands: [within(1.5)], range: '-1.5 to 1.5' },
  asin: { operator: op.ASIN, operands: [within(1)], range: '-1 to 1' },
  acos: { operator: op.ACOS, operands: [within(1)], range: '-1 to 1' },
  atan: { operator: op.ATAN, operands: [within(20)], range: '-20 to 20' },
  atan2: { operator: op.ATAN2, operands: [within(5), within(5)], range: '-5 to 5' },
  exp: { operator: op.EXP, operands: [within(20)], range: '-20 to 20', relative: true },
  log: { ...WIDE, operator: op.LOG, relative: false },
  log10: { ...WIDE, operator: op.LOG10, relative: false },
  pow: {
    ...{ operator: op.POWER, operands: [decades(2), within(5)], relative: true },
    range: '0.01 to 100, and -5 to 5',
  },
  sigmoid: { operator: op.SIGMOID, operands: [within(5), within(5)], range: '-5 to 5' },
};

/** In per-frame code, or in code that is repeated for each vertex, point or instance. */
export function worstError(trial: Trial, repeated: boolean, samples: number) {
  const math = new Arithmetic(new NodeGraph());
  const operands = trial.operands.map((_, slot) =>
    real(math.nodes.slot(slot, repeated ? Varies.byItem : Varies.never), rangeOf(STORABLE)),
  );
  const { node } = trial.operator.lower(math, operands, { exact: !repeated, tolerance: 0 });
  const operations = operationsFor([node]);
  const random = seededRandom(7);
  let worst = 0;
  for (let sample = 0; sample < samples; sample++) {
    const values = trial.operands.map((spread) => Math.fround(spread(random())));
    const wanted = trial.exact?.(values[0]) ?? trial.operator.fold!(...values);
    const found = bitsToFloat(evaluateNodes(operations, values.map(floatToBits))(node));
    const scale = Math.max(Math.abs(wanted), trial.relative ? 0 : 1);
    worst = Math.max(worst, Math.abs(found - wanted) / scale);
  }
  return worst;
}
