/* The integer operations that the CPU lacks, under the names by which GCC calls them. */
#include <stdint.h>

#define HIGH(value) ((uint32_t)((uint64_t)(value) >> 32))
#define LOW(value) ((uint32_t)(value))
#define JOIN(high, low) ((uint64_t)(high) << 32 | (uint32_t)(low))

#define MAGNITUDE32(value) ((value) < 0 ? -(uint32_t)(value) : (uint32_t)(value))
#define MAGNITUDE64(value) ((value) < 0 ? -(uint64_t)(value) : (uint64_t)(value))

int32_t __divsi3(int32_t a, int32_t b) {
  uint32_t quotient = MAGNITUDE32(a) / MAGNITUDE32(b);
  return (a ^ b) < 0 ? -quotient : quotient;
}

int32_t __modsi3(int32_t a, int32_t b) {
  uint32_t remainder = MAGNITUDE32(a) % MAGNITUDE32(b);
  return a < 0 ? -remainder : remainder;
}

int __clzsi2(uint32_t value) {
  int zeros = 0;
#pragma GCC unroll 5
  for (int step = 16; step; step >>= 1)
    if (!(value >> (32 - step))) zeros += step, value <<= step;
  return zeros;
}

int __ctzsi2(uint32_t value) {
  return 31 - __clzsi2(value & -value);
}

uint64_t __muldi3(uint64_t a, uint64_t b) {
  /* The CPU keeps only the low word of a product, so the low words multiply in halves. */
  uint32_t a0 = LOW(a) & 0xffff, a1 = LOW(a) >> 16, b0 = LOW(b) & 0xffff, b1 = LOW(b) >> 16;
  uint32_t inner = a1 * b0 + (a0 * b0 >> 16), outer = a0 * b1 + (inner & 0xffff);
  uint32_t carry = a1 * b1 + (inner >> 16) + (outer >> 16);
  return JOIN(carry + HIGH(a) * LOW(b) + LOW(a) * HIGH(b), LOW(a) * LOW(b));
}

uint64_t __ashldi3(uint64_t value, int count) {
  if (count >= 32) return JOIN(LOW(value) << (count - 32), 0);
  return JOIN(HIGH(value) << count | LOW(value) >> 1 >> (31 - count), LOW(value) << count);
}

uint64_t __lshrdi3(uint64_t value, int count) {
  if (count >= 32) return HIGH(value) >> (count - 32);
  return JOIN(HIGH(value) >> count, LOW(value) >> count | HIGH(value) << 1 << (31 - count));
}

int64_t __ashrdi3(int64_t value, int count) {
  return value < 0 ? ~__lshrdi3(~value, count) : __lshrdi3(value, count);
}

int __ucmpdi2(uint64_t a, uint64_t b) {
  if (HIGH(a) != HIGH(b)) return HIGH(a) < HIGH(b) ? 0 : 2;
  return 1 + (LOW(a) > LOW(b)) - (LOW(a) < LOW(b));
}

int __cmpdi2(int64_t a, int64_t b) {
  return __ucmpdi2(a ^ 1ull << 63, b ^ 1ull << 63);
}

static uint64_t divide(uint64_t a, uint64_t b, uint64_t *remainder) {
  /* A zero divisor goes this way too, and traps as it does in 32 bits. */
  if (!HIGH(b) && (!HIGH(a) || !LOW(b))) {
    *remainder = LOW(a) % LOW(b);
    return LOW(a) / LOW(b);
  }
  uint64_t quotient = 0;
  int shifts = 0;
  for (; b < a && (int64_t)b > 0; shifts++) b <<= 1;
  for (; shifts >= 0; shifts--, b >>= 1) {
    quotient <<= 1;
    if (a >= b) a -= b, quotient |= 1;
  }
  *remainder = a;
  return quotient;
}

uint64_t __udivdi3(uint64_t a, uint64_t b) {
  uint64_t remainder;
  return divide(a, b, &remainder);
}

uint64_t __umoddi3(uint64_t a, uint64_t b) {
  uint64_t remainder;
  divide(a, b, &remainder);
  return remainder;
}

int64_t __divdi3(int64_t a, int64_t b) {
  uint64_t quotient = __udivdi3(MAGNITUDE64(a), MAGNITUDE64(b));
  return (a ^ b) < 0 ? -quotient : quotient;
}

int64_t __moddi3(int64_t a, int64_t b) {
  uint64_t remainder = __umoddi3(MAGNITUDE64(a), MAGNITUDE64(b));
  return a < 0 ? -remainder : remainder;
}
