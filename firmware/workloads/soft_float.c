/* The Mandelbrot set in single precision, by calls to integer routines that round towards zero. */
#include "workloads.h"

#define SIGN 0x80000000u
#define ROUTINE __attribute__((noipa)) static uint32_t

static inline int exponent(uint32_t x) { return x >> 23 & 0xff; }
static inline uint32_t mantissa(uint32_t x) { return exponent(x) ? (x & 0x7fffff) | 0x800000 : 0; }

ROUTINE pack(uint32_t sign, int power, uint32_t digits) {
  if (!digits) return 0;
  for (; digits >> 24; power++) digits >>= 1;
  for (; !(digits >> 23); power--) digits <<= 1;
  return power <= 0 ? 0 : sign | power << 23 | (digits & 0x7fffff);
}

ROUTINE add(uint32_t a, uint32_t b) {
  uint32_t large = a << 1 > b << 1 ? a : b, small = a ^ b ^ large;
  int gap = exponent(large) - exponent(small);
  uint32_t aligned = gap > 24 ? 0 : mantissa(small) >> gap;
  return pack(large & SIGN, exponent(large), mantissa(large) + ((a ^ b) & SIGN ? -aligned : aligned));
}

ROUTINE multiply(uint32_t a, uint32_t b) {
  uint32_t x = mantissa(a), y = mantissa(b);
  uint32_t middle = (x >> 12) * (y & 0xfff) + (x & 0xfff) * (y >> 12);
  return pack((a ^ b) & SIGN, exponent(a) + exponent(b) - 126, (x >> 12) * (y >> 12) + (middle >> 12));
}

/* In 32nds. */
static uint32_t from_fraction(int n) { return pack(n & SIGN, 145, n < 0 ? -n : n); }

uint32_t soft_float(unsigned rounds) {
  const uint32_t four = from_fraction(128);
  uint32_t sum = 0;
  while (rounds--)
    for (int point = 0; point < 96 * 64; point++) {
      uint32_t cx = from_fraction(point / 64 - 64), cy = from_fraction(point % 64 - 32);
      uint32_t x = 0, y = 0;
      for (int i = 0; i < 32; i++) {
        uint32_t xx = multiply(x, x), yy = multiply(y, y);
        if (add(xx, yy) > four) break;
        y = add(multiply(add(x, x), y), cy);
        x = add(add(xx, yy ^ SIGN), cx);
      }
      sum = sum * 31 + x;
    }
  return sum;
}
