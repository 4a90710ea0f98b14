// The high intermediate form: a graph of a dialect's operators on slots and constants.
import { LimitError } from '../diagnostics';
import { MAX_OPERATIONS } from '../limits';
import type { Arithmetic } from '../numeric/arithmetic';
import type { Range, Real } from '../numeric/real';

/** What the users of a value need of it. Code that runs once a frame always gets the most. */
export interface Demand {
  /** A comparison or a rounding follows, so zeros and whole numbers must come out exactly. */
  readonly exact: boolean;
  /** The absolute error that would not show in the picture. */
  readonly tolerance: number;
}

export const FULL_DEMAND: Demand = { exact: true, tolerance: 0 };

/** How an operator meets infinity and NaN. With no rule, its result is always finite. */
export interface InfinityRule {
  /** The result is not finite when one of this many first operands is not. */
  readonly passedOn?: number;
  /** An infinite operand may or may not give an infinite result. */
  readonly maySurvive?: boolean;
  /** For each operand, a test on all of them: if that one is not finite, neither is the result. */
  readonly keptWhen?: readonly Operator[];
  /** Both take the operator's operands. Without `gives`, the result is NaN. */
  readonly arises?: { readonly when: Operator; readonly gives?: Operator };
}

export interface Operator {
  readonly infinity?: InfinityRule;
  /** Its result in double precision, for constant operands. */
  readonly fold?: (...operands: number[]) => number;
  /** What it needs of one operand. By default the same tolerance, and no exactness. */
  readonly needs?: (demand: Demand, operand: number, operands: readonly Value[]) => Demand;
  readonly lower: (math: Arithmetic, operands: readonly Real[], demand: Demand) => Real;
}

export type Value = { readonly id: number } & (
  | { readonly kind: 'constant'; readonly value: number }
  | { readonly kind: 'load'; readonly slot: number; readonly range?: Range }
  | { readonly kind: 'apply'; readonly operator: Operator; readonly operands: readonly Value[] }
);

/** A value, or a constant. */
export type Operand = Value | number;

export const tooManyOperations = (): LimitError =>
  new LimitError(`the equations need more than ${MAX_OPERATIONS} operations`);

/** Makes the values of one straight stretch of code, folding constants and sharing the rest. */
export class ValueGraph {
  private readonly shared = new Map<string | number, Value>();
  private readonly operatorIds = new Map<Operator, number>();

  constant(value: number): Value {
    return this.share(value, (id) => ({ id, kind: 'constant', value }));
  }

  /** What the slot held before this stretch began. */
  load(slot: number, range?: Range): Value {
    return this.share(`s${slot}`, (id) => ({ id, kind: 'load', slot, range }));
  }

  apply(operator: Operator, ...given: Operand[]): Value {
    const operands = given.map((x) => (typeof x === 'number' ? this.constant(x) : x));
    if (operator.fold && operands.every((operand) => operand.kind === 'constant')) {
      const result = operator.fold(...operands.map(({ value }) => value));
      return this.constant(Number.isFinite(result) ? result : 0);
    }
    if (!this.operatorIds.has(operator)) this.operatorIds.set(operator, this.operatorIds.size);
    const key = `${this.operatorIds.get(operator)}:${operands.map(({ id }) => id).join()}`;
    return this.share(key, (id) => ({ id, kind: 'apply', operator, operands }));
  }

  private share(key: string | number, make: (id: number) => Value): Value {
    let value = this.shared.get(key);
    if (!value) this.shared.set(key, (value = make(this.shared.size)));
    // Choices within choices multiply values, and each choice takes two operations.
    if (value.id > MAX_OPERATIONS / 2) throw tooManyOperations();
    return value;
  }
}

/** Everything that `roots` depend on, operands first. `more` may add roots as loads turn up. */
export function valuesFor(
  roots: Iterable<Value>,
  more: (slot: number) => Value | undefined = () => undefined,
): Value[] {
  const found = new Set(roots);
  for (const value of found) {
    if (value.kind === 'apply') for (const operand of value.operands) found.add(operand);
    const extra = value.kind === 'load' ? more(value.slot) : undefined;
    if (extra) found.add(extra);
  }
  return [...found].sort((a, b) => a.id - b.id);
}
