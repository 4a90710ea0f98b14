// Where MilkDrop's functions give infinity or NaN; see ir/infinity.ts.
import { STILL_VAST, VAST } from '../ir/infinity';
import type { InfinityRule, Operator } from '../ir/values';
import type { Arithmetic } from '../numeric/arithmetic';
import { countsAsZero } from '../numeric/division';
import { isFractional } from '../numeric/integers';
import { constantOf, type Real } from '../numeric/real';

const LARGEST_EXPONENT = Math.log(Number.MAX_VALUE);

/** The function itself already asks enough of the operands. */
const beside = (
  fold: (...operands: number[]) => number | boolean,
  lower: (math: Arithmetic, ...operands: Real[]) => Real,
): Operator => ({
  fold: (...operands) => Number(fold(...operands)),
  needs: () => ({ exact: false, tolerance: Infinity }),
  lower: (math, operands) => lower(math, ...operands),
});

/** `vast` where the first operand is 0, and NaN elsewhere. */
const atZero = (vast: number): Operator =>
  beside(
    (x) => (x === 0 ? vast : 0),
    (math, x) => math.select(math.isNotZero(x), math.constant(0), math.constant(vast)),
  );

export const OF_QUOTIENT: InfinityRule = {
  passedOn: 1,
  arises: {
    when: beside(
      (_, b) => b === 0,
      (math, _, b) => countsAsZero(math, b),
    ),
    gives: beside(
      (a) => Math.sign(a) * VAST,
      (math, a) =>
        math.select(math.isNotZero(a), math.withSignOf(math.constant(VAST), a), math.constant(0)),
    ),
  },
};

/** Of a value that is not finite. */
const isNotANumber = (math: Arithmetic, x: Real): Real => math.isBelow(math.abs(x), STILL_VAST);

export const OF_POWER: InfinityRule = {
  maySurvive: true,
  keptWhen: [
    beside(
      (base, exponent) => exponent > 0 || (exponent < 0 && Math.abs(base) < STILL_VAST),
      (math, base, exponent) =>
        math.or(
          math.exceeds(exponent, 0),
          math.and(math.isBelow(exponent, 0), isNotANumber(math, base)),
        ),
    ),
    beside(
      (_, exponent) => Math.abs(exponent) < STILL_VAST,
      (math, _, exponent) => isNotANumber(math, exponent),
    ),
  ],
  arises: {
    when: beside(
      (base, exponent) => !Number.isFinite(base ** exponent),
      (math, base, exponent) => {
        if (Number.isInteger(constantOf(exponent)) && exponent.low >= 0) return math.constant(0);
        return math.or(
          math.and(math.isBelow(base, 0), isFractional(math, exponent)),
          math.and(math.not(math.isNotZero(base)), math.isBelow(exponent, 0)),
        );
      },
    ),
    // Constants can overflow too, where the PFPU's result would only saturate.
    gives: { ...atZero(VAST), fold: (base, exponent) => Math.sign(base ** exponent) * VAST },
  },
};

export const OF_EXPONENTIAL: InfinityRule = {
  arises: {
    when: beside(
      (x) => x > LARGEST_EXPONENT,
      (math, x) => math.exceeds(x, LARGEST_EXPONENT),
    ),
    gives: beside(
      () => VAST,
      (math) => math.constant(VAST),
    ),
  },
};

export const OF_LOGARITHM: InfinityRule = {
  passedOn: 1,
  arises: {
    when: beside(
      (x) => x <= 0,
      (math, x) => math.not(math.exceeds(x, 0)),
    ),
    gives: atZero(-VAST),
  },
};

export const OF_ARC_SINE: InfinityRule = {
  passedOn: 1,
  arises: {
    when: beside(
      (x) => Math.abs(x) > 1,
      (math, x) => math.exceeds(math.abs(x), 1),
    ),
  },
};
