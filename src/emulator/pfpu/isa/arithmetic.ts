// The PFPU's arithmetic, bit for bit. Values are 32-bit patterns: results are signed 32-bit
// integers, and arguments may be signed or unsigned.
//
// It is not IEEE 754. Results are truncated, exponents wrap, an exponent of 0 means zero, and 255
// is an ordinary exponent.

const SIGN = 1 << 31;
const MAGNITUDE = 0x7fff_ffff;
const FRACTION = 0x007f_ffff;
const HIDDEN_ONE = 0x0080_0000;

/** The bits of 1.0, which comparisons give for true. */
export const FLOAT_ONE = 0x3f80_0000;
export const QUAKE_MAGIC = 0x5f37_59df;
/** SIN and COS take an integer angle in these units. */
export const ANGLE_STEPS_PER_TURN = 8192;

const asFloat = new Float32Array(1);
const asBits = new Int32Array(asFloat.buffer);

/** Rounds to the nearest single-precision value. */
export function floatToBits(value: number): number {
  asFloat[0] = value;
  return asBits[0];
}

/** Reads a pattern as IEEE 754 does, and as the LM32's software would. */
export function bitsToFloat(bits: number): number {
  asBits[0] = bits;
  return asFloat[0];
}

const exponentOf = (bits: number): number => (bits >>> 23) & 0xff;
const mantissaOf = (bits: number): number => (bits & FRACTION) | HIDDEN_ONE;

function pack(signSource: number, exponent: number, mantissa: number): number {
  return (signSource & SIGN) | ((exponent & 0xff) << 23) | (mantissa & FRACTION);
}

/**
 * x - x is not zero. The hardware leaves its exponent open, 25 to 30 below x's; here it is 30
 * below, and wraps like any other.
 */
export function fadd(a: number, b: number): number {
  const aIsLarger = (a & MAGNITUDE) > (b & MAGNITUDE);
  const large = aIsLarger ? a : b;
  const small = aIsLarger ? b : a;
  if (exponentOf(small) === 0) return large | 0;
  // Both mantissas carry one guard bit.
  const gap = Math.min(exponentOf(large) - exponentOf(small), 31);
  const aligned = (mantissaOf(small) << 1) >> gap;
  const sum = (mantissaOf(large) << 1) + ((a ^ b) < 0 ? -aligned : aligned);
  const leadingZeros = Math.clz32((sum << 6) | 1);
  return pack(large, exponentOf(large) + 1 - leadingZeros, (sum << leadingZeros) >> 2);
}

export function fsub(a: number, b: number): number {
  return fadd(a, b ^ SIGN);
}

/** The hardware leaves the sign and fraction of a product with zero open; here they are 0. */
export function fmul(a: number, b: number): number {
  if (exponentOf(a) === 0 || exponentOf(b) === 0) return 0;
  const product = ((mantissaOf(a) * mantissaOf(b)) / HIDDEN_ONE) | 0;
  const carry = product >> 24;
  return pack(a ^ b, exponentOf(a) + exponentOf(b) - 127 + carry, product >> carry);
}

export function fabs(a: number): number {
  return a & MAGNITUDE;
}

/** Truncates toward zero, and keeps the low 31 bits of the magnitude. */
export function f2i(a: number): number {
  const shift = exponentOf(a) - 150;
  if (shift > 31 || shift < -31) return 0;
  const magnitude = (shift >= 0 ? mantissaOf(a) << shift : mantissaOf(a) >> -shift) & MAGNITUDE;
  return a & SIGN ? -magnitude | 0 : magnitude;
}

/** Truncates to 24 significant bits. -2^31 gives -0.5. */
export function i2f(a: number): number {
  if (a === 0) return 0;
  const magnitude = (a & SIGN ? -a : a) & MAGNITUDE;
  const leadingZeros = Math.clz32((magnitude << 1) | 1);
  return pack(a, 157 - leadingZeros, (magnitude << leadingZeros) >> 7);
}

const QUARTER_TURN = ANGLE_STEPS_PER_TURN / 4;
const HALF_TURN = ANGLE_STEPS_PER_TURN / 2;

/** One whole turn. The board's table was computed in single precision, step by step. */
const SINES = new Int32Array(ANGLE_STEPS_PER_TURN);
for (let step = 0; step <= QUARTER_TURN; step++) {
  const bits = floatToBits(Math.sin(Math.fround(Math.fround(Math.PI) * step) / HALF_TURN));
  for (const angle of step === 0 ? [0] : [step, HALF_TURN - step]) {
    SINES[angle] = bits;
    SINES[angle + HALF_TURN] = bits | SIGN;
  }
}

/** The sign of a zero depends on the side from which the angle is folded. */
export function sin(angle: number): number {
  return SINES[(angle & SIGN ? HALF_TURN - angle : angle) & (ANGLE_STEPS_PER_TURN - 1)];
}

export function cos(angle: number): number {
  return SINES[((angle & SIGN ? -angle : angle) + QUARTER_TURN) & (ANGLE_STEPS_PER_TURN - 1)];
}

/** Orders the raw bits by sign and magnitude, so +0 is above -0. */
export function above(a: number, b: number): number {
  return (a ^ ((a >> 31) & MAGNITUDE)) > (b ^ ((b >> 31) & MAGNITUDE)) ? FLOAT_ONE : 0;
}

/** Compares all 32 bits, so +0 and -0 differ. */
export function equal(a: number, b: number): number {
  return (a ^ b) === 0 ? FLOAT_ONE : 0;
}

/** Flips A's sign when B is negative. */
export function tsign(a: number, b: number): number {
  return a ^ (b & SIGN);
}

/** A first guess at 1 / sqrt(|a|). */
export function quake(a: number): number {
  return QUAKE_MAGIC - ((a & MAGNITUDE) >> 1);
}
