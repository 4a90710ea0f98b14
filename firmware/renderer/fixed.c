#include "fixed.h"

#include <stdlib.h>

enum { FRACTION_BITS = 23, EXPONENT_BIAS = 127, LEADING_ONE = 1 << FRACTION_BITS };

fixed divide(int32_t a, int32_t b) {
  uint32_t top = abs(a), bottom = abs(b), quotient = INT32_MAX;
  if (top >> 15 < bottom) {
    uint32_t rest = top % bottom;
    quotient = top / bottom << 16;
    while (bottom >> 16) bottom >>= 1, rest >>= 1;
    quotient += min((rest << 16) / bottom, ONE - 1);
  }
  return (a ^ b) < 0 ? -quotient : quotient;
}

fixed sine(fixed turns) {
  /* Folded into a quarter turn, x from 0 to 1 in 14 bits, for an odd polynomial of degree 7. */
  int32_t x = turns & (HALF - 1);
  x = min(x, HALF - x);
  int32_t square = x * x >> 14;
  int32_t sum = FIXED(0.0794877) - (FIXED(0.0043625) * square >> 14);
  sum = FIXED(0.6459210) - (sum * square >> 14);
  sum = FIXED(1.5707949) - (sum * square >> 14);
  sum = min(sum * x >> 14, ONE);
  return turns & HALF ? -sum : sum;
}

uint32_t square_root(uint32_t value) {
  uint32_t root = 0;
  for (uint32_t bit = 1 << 15; bit; bit >>= 1)
    if ((root | bit) * (root | bit) <= value) root |= bit;
  return root;
}

fixed fixed_from_float(float_bits value) {
  int exponent = (value >> FRACTION_BITS & 0xff) - EXPONENT_BIAS;
  uint32_t fraction = value & (LEADING_ONE - 1);
  if (exponent < -17 || (exponent == 128 && fraction)) return 0;
  uint32_t magnitude = 8192 * ONE;
  if (exponent < 13) magnitude = (((fraction | LEADING_ONE) << 6 >> (12 - exponent)) + 1) >> 1;
  return value >> 31 ? -magnitude : magnitude;
}

float_bits float_from_ratio(uint64_t numerator, uint32_t denominator) {
  if (!numerator) return 0;
  int exponent = 0;
  uint64_t bottom = denominator;
  for (; numerator < bottom; exponent--) numerator += numerator;
  for (; numerator >= bottom + bottom; exponent++) bottom += bottom;
  uint32_t digits = 0;
  for (int i = 0; i < FRACTION_BITS + 2; i++, numerator += numerator) {
    digits += digits;
    if (numerator >= bottom) numerator -= bottom, digits++;
  }
  /* The leading one adds itself to the exponent, and so does a carry from rounding. */
  return ((exponent + EXPONENT_BIAS - 1) << FRACTION_BITS) + ((digits + 1) >> 1);
}
