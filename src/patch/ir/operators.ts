// Operators with ordinary arithmetic, for MilkDrop's equations and the built-in motion.
import { Opcode } from '../../emulator/pfpu/isa';
import { divide, squareRoot } from '../numeric/division';
import { integers, type Range, real, verbatim } from '../numeric/real';
import { sineOrCosine } from '../numeric/trigonometry';
import type { Demand, InfinityRule, Operator } from './values';

/** For an operator that passes exactness on. */
export const sameDemand = (demand: Demand): Demand => demand;
/** For an operator whose result jumps. An error below this moves a jump by less than a texel. */
export const exactOperands = (): Demand => ({ exact: true, tolerance: 1e-3 });

export const PASSED_ON: InfinityRule = { passedOn: 2 };

export const ADD: Operator = {
  infinity: PASSED_ON,
  fold: (a, b) => a + b,
  needs: sameDemand,
  lower: (math, [a, b], { exact }) => math.add(a, b, exact),
};

export const SUBTRACT: Operator = {
  infinity: PASSED_ON,
  fold: (a, b) => a - b,
  needs: sameDemand,
  lower: (math, [a, b], { exact }) => math.subtract(a, b, exact),
};

export const NEGATE: Operator = {
  infinity: PASSED_ON,
  fold: (x) => -x,
  needs: sameDemand,
  lower: (math, [x]) => math.negate(x),
};

export const MULTIPLY: Operator = {
  infinity: PASSED_ON,
  fold: (a, b) => a * b,
  needs: ({ exact, tolerance }, operand, operands) => {
    const other = operands[1 - operand];
    const gain = other.kind === 'constant' ? Math.abs(other.value) || 1 : 1;
    return { exact, tolerance: tolerance / gain };
  },
  lower: (math, [a, b]) => math.multiply(a, b),
};

/** 0 when the divisor is 0. */
export const DIVIDE: Operator = {
  fold: (a, b) => a / b,
  needs: ({ exact, tolerance }, _, [, divisor]) => {
    const loss = divisor.kind === 'constant' ? Math.abs(divisor.value) || 1 : 1;
    return { exact, tolerance: tolerance * loss };
  },
  lower: (math, [a, b], { exact }) => divide(math, a, b, exact),
};

export const SQRT: Operator = {
  infinity: PASSED_ON,
  fold: (x) => Math.sqrt(Math.abs(x)),
  needs: sameDemand,
  lower: (math, [x], { exact }) => squareRoot(math, x, exact),
};

export const SIN: Operator = {
  infinity: PASSED_ON,
  fold: Math.sin,
  lower: (math, [x], demand) => sineOrCosine(math, Opcode.SIN, x, demand),
};

export const COS: Operator = {
  infinity: PASSED_ON,
  fold: Math.cos,
  lower: (math, [x], demand) => sineOrCosine(math, Opcode.COS, x, demand),
};

/** The first operand is a dialect's truth value, in which any set bit means true. */
export const SELECT: Operator = {
  needs: sameDemand,
  lower: (math, [condition, yes, no]) => math.select(condition, yes, no),
};

/** Tells the compiler what is known about a value. It costs nothing. */
export const assumed = (range: Range): Operator => ({
  needs: sameDemand,
  lower: (_, [x]) => real(x.node, range),
});

/** An integer from the CPU, as a float. */
export const fromInteger = (low: number, high: number): Operator => ({
  lower: (math, [x]) => real(math.raw(Opcode.I2F, x.node), integers(low, high)),
});

/** An integer for the CPU: the value, held within its bounds if it has any, times `scale`. */
export const toInteger = (
  scale: number,
  demand: Demand,
  bounds?: readonly [number, number],
): Operator => ({
  needs: () => demand,
  lower: (math, [x]) => {
    const held = bounds ? math.clamp(x, ...bounds) : x;
    return verbatim(math.raw(Opcode.F2I, math.multiply(held, math.constant(scale)).node));
  },
});
