// ../isa/arithmetic.ts, four lanes at a time. SIMD has no shift by a different count in each lane,
// so the host's floating point does the aligning and normalising, on operands moved into a range
// where it cannot overflow. Its rounding to nearest is then undone.

const SIGN: i32 = 1 << 31;
const MAGNITUDE: i32 = 0x7fff_ffff;
const EXPONENT: i32 = 0x7f80_0000;
const FRACTION: i32 = 0x007f_ffff;

function keep(lanes: v128, mask: i32): v128 {
  return v128.and(lanes, i32x4.splat(mask));
}

/** The bits of 2^power. */
function twoTo(power: i32): v128 {
  return i32x4.splat((127 + power) << 23);
}

export function fadd(a: v128, b: v128): v128 {
  const sizeA = keep(a, MAGNITUDE);
  const sizeB = keep(b, MAGNITUDE);
  const large = i32x4.max_s(sizeA, sizeB);
  const small = i32x4.min_s(sizeA, sizeB);
  const signsDiffer = keep(v128.xor(a, b), SIGN);
  const sign = v128.xor(v128.xor(b, sizeB), v128.and(signsDiffer, i32x4.gt_s(sizeA, sizeB)));

  // Scaled so that the larger operand's guard bit is worth 1.
  const scale = i32x4.sub(keep(large, EXPONENT), twoTo(24));
  const larger = i32x4.sub(large, scale);
  const isNonZero = i32x4.gt_s(small, i32x4.splat(FRACTION));
  const smaller = i32x4.max_s(v128.and(i32x4.sub(small, scale), isNonZero), twoTo(-6));
  const aligned = f32x4.trunc(v128.or(smaller, signsDiffer));
  const sum = f32x4.add(larger, aligned);
  const roundedUp = f32x4.gt(f32x4.sub(sum, larger), aligned);
  // Exact cancellation leaves an exponent 30 below the operands'.
  const truncated = i32x4.max_s(i32x4.add(sum, roundedUp), twoTo(-6));
  return v128.or(keep(i32x4.add(truncated, scale), MAGNITUDE), sign);
}

export function fsub(a: v128, b: v128): v128 {
  return fadd(a, v128.xor(b, i32x4.splat(SIGN)));
}

export function fmul(a: v128, b: v128): v128 {
  // From 4 to 8: the low 30 bits of such a float are its mantissa, leading one included.
  const mantissaA = v128.or(keep(a, FRACTION), twoTo(2));
  const mantissaB = v128.or(keep(b, FRACTION), twoTo(2));
  const product = f32x4.mul(mantissaA, mantissaB);
  // The low bits of the exact product, less those of the rounded one, are the rounding error.
  const carried = i32x4.gt_s(product, i32x4.sub(twoTo(5), i32x4.splat(1)));
  const rounded = i32x4.shl(i32x4.add(product, v128.and(product, carried)), 23);
  const error = i32x4.sub(i32x4.mul(mantissaA, mantissaB), rounded);
  const truncated = i32x4.add(product, i32x4.shr_s(i32x4.shl(error, 2), 31));

  const exponentA = keep(a, EXPONENT);
  const exponentB = keep(b, EXPONENT);
  const scale = i32x4.sub(i32x4.add(exponentA, exponentB), i32x4.add(twoTo(2), twoTo(2)));
  const result = v128.or(keep(i32x4.add(truncated, scale), MAGNITUDE), keep(v128.xor(a, b), SIGN));
  return v128.andnot(result, i32x4.eq(i32x4.min_s(exponentA, exponentB), i32x4.splat(0)));
}

export function fabs(a: v128): v128 {
  return keep(a, MAGNITUDE);
}

export function f2i(a: v128): v128 {
  const size = keep(a, MAGNITUDE);
  let magnitude = i32x4.trunc_sat_f32x4_s(size);
  const isLarge = i32x4.ge_s(size, twoTo(31));
  if (v128.any_true(isLarge)) {
    // The mantissa times a power of two, of which 31 bits are kept.
    const power = i32x4.sub(keep(a, EXPONENT), i32x4.splat(23 << 23));
    const factor = v128.and(i32x4.trunc_sat_f32x4_s(power), i32x4.lt_s(power, twoTo(31)));
    const mantissa = v128.or(keep(a, FRACTION), i32x4.splat(FRACTION + 1));
    magnitude = v128.bitselect(keep(i32x4.mul(mantissa, factor), MAGNITUDE), magnitude, isLarge);
  }
  const negative = i32x4.shr_s(a, 31);
  return i32x4.sub(v128.xor(magnitude, negative), negative);
}

export function i2f(a: v128): v128 {
  const size = keep(i32x4.abs(a), MAGNITUDE);
  // With the first bit beyond 24 cleared, the conversion rounds down.
  const magnitude = f32x4.convert_i32x4_s(v128.andnot(size, i32x4.shr_u(size, 24)));
  const halfIfLowest = v128.and(i32x4.eq(a, i32x4.splat(SIGN)), twoTo(-1));
  return v128.or(v128.or(magnitude, halfIfLowest), keep(a, SIGN));
}

function ordered(a: v128): v128 {
  return v128.xor(a, i32x4.shr_u(i32x4.shr_s(a, 31), 1));
}

export function above(a: v128, b: v128): v128 {
  return v128.and(i32x4.gt_s(ordered(a), ordered(b)), twoTo(0));
}

export function equal(a: v128, b: v128): v128 {
  return v128.and(i32x4.eq(a, b), twoTo(0));
}

export function choose(a: v128, b: v128, condition: v128): v128 {
  return v128.bitselect(b, a, i32x4.eq(condition, i32x4.splat(0)));
}

export function tsign(a: v128, b: v128): v128 {
  return v128.xor(a, keep(b, SIGN));
}

export function quake(a: v128): v128 {
  return i32x4.sub(i32x4.splat(0x5f37_59df), i32x4.shr_u(keep(a, MAGNITUDE), 1));
}

/** One whole turn, filled in by the host. */
export const SINES: usize = memory.data(4 * 8192, 16);

function lookUp(angles: v128): v128 {
  const at = i32x4.shl(keep(angles, 8191), 2);
  let sines = v128.load32_zero(i32x4.extract_lane(at, 0), SINES);
  sines = v128.load32_lane(i32x4.extract_lane(at, 1), sines, 1, SINES);
  sines = v128.load32_lane(i32x4.extract_lane(at, 2), sines, 2, SINES);
  return v128.load32_lane(i32x4.extract_lane(at, 3), sines, 3, SINES);
}

export function sin(a: v128): v128 {
  return lookUp(i32x4.add(i32x4.abs(a), keep(i32x4.shr_s(a, 31), 4096)));
}

export function cos(a: v128): v128 {
  return lookUp(i32x4.add(i32x4.abs(a), i32x4.splat(2048)));
}
