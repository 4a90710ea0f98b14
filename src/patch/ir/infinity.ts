// In MilkDrop, 1 / 0 is infinite until it is assigned, and then it is 0. The PFPU has no infinity
// and no NaN, so a flag travels beside any value that may be one, as far as the next assignment.
import type { ProgramBuilder } from './builder';
import type { Operator, Value } from './values';

/** What stands for infinity, where its size matters. NaN is 0 there. */
export const VAST = 2 ** 100;
/** Even repeated code, with its narrow range, keeps a multiple of VAST above this. */
export const STILL_VAST = 2 ** 32;

export interface Extended {
  /** Meaningless while `failed` is 1. */
  readonly value: Value;
  /** The same, but meaningful then too. It costs nothing unless something reads it. */
  readonly wide: Value;
  /** 1 for infinity or NaN, else 0. */
  readonly failed: Value;
}

const IS_VAST: Operator = {
  fold: (x) => Number(Math.abs(x) > STILL_VAST),
  lower: (math, [x]) => math.exceeds(math.abs(x), STILL_VAST),
};

export const finite = (builder: ProgramBuilder, value: Value): Extended => ({
  value,
  wide: value,
  failed: builder.constant(0),
});

/** What an assignment stores. */
export const settled = (builder: ProgramBuilder, { value, failed }: Extended): Value =>
  builder.select(failed, builder.constant(0), value);

export function applyExtended(
  builder: ProgramBuilder,
  operator: Operator,
  operands: readonly Extended[],
): Extended {
  const { passedOn = 0, maySurvive = false, keptWhen, arises } = operator.infinity ?? {};
  const [zero, one] = [builder.constant(0), builder.constant(1)];
  const either = (a: Value, b: Value): Value =>
    a === zero || b === zero ? (a === zero ? b : a) : builder.select(a, one, b);

  const values = operands.map(({ value, wide }, index) => (index < passedOn ? value : wide));
  const wides = operands.map(({ wide }) => wide);
  const value = builder.apply(operator, ...values);
  const differs = values.some((operand, index) => operand !== wides[index]);
  let wide = differs ? builder.apply(operator, ...wides) : value;
  let failed = operands
    .slice(0, maySurvive ? undefined : passedOn)
    .reduce((any, operand) => either(any, operand.failed), zero);
  if (maySurvive && failed !== zero)
    failed = builder.select(failed, builder.apply(IS_VAST, value), zero);
  keptWhen?.forEach((test, index) => {
    const given = operands[index].failed;
    if (given !== zero)
      failed = either(failed, builder.select(given, builder.apply(test, ...wides), zero));
  });
  if (arises) {
    const now = builder.apply(arises.when, ...values);
    failed = either(failed, now);
    if (arises.gives && now !== zero)
      wide = builder.select(now, builder.apply(arises.gives, ...wides), wide);
  }
  return { value, wide, failed };
}
