/* 16.16 fixed point. The LM32 has no floating point, so only the patch's equations use floats. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

typedef int32_t fixed;
typedef uint32_t float_bits;

#define ONE 0x10000
#define HALF 0x8000
/* For constants only. */
#define FIXED(value) ((fixed)((value)*65536.0 + ((value) < 0 ? -0.5 : 0.5)))
#define TURNS(radians) FIXED((radians) / 6.283185307179586)

static inline int32_t min(int32_t a, int32_t b) {
  return a < b ? a : b;
}

static inline int32_t max(int32_t a, int32_t b) {
  return a > b ? a : b;
}

static inline int32_t clamp(int32_t value, int32_t low, int32_t high) {
  return min(max(value, low), high);
}

static inline fixed clamp_unit(fixed value) {
  return clamp(value, 0, ONE);
}

/* a * b >> 16. The CPU keeps only the low word of a product. A result too large wraps. */
static inline fixed multiply(fixed a, fixed b) {
  uint32_t a_low = a & 0xffff, b_low = b & 0xffff;
  return (uint32_t)(a >> 16) * b + a_low * (b >> 16) + (a_low * b_low >> 16);
}

static inline fixed mix(fixed from, fixed to, fixed amount) {
  return from + multiply(to - from, amount);
}

/* Towards zero, as a cast from float does. */
static inline int32_t whole(fixed value) {
  return value < 0 ? -(-value >> 16) : value >> 16;
}

/* Good to 15 bits. Saturates, also when b is 0. */
fixed divide(int32_t a, int32_t b);

fixed sine(fixed turns);

static inline fixed cosine(fixed turns) {
  return sine(turns + ONE / 4);
}

uint32_t square_root(uint32_t value);

/* Saturates at 8,192, so that a few results can be added. NaN gives 0. */
fixed fixed_from_float(float_bits value);

/* The float nearest to numerator / denominator. The numerator must be below 2^55. */
float_bits float_from_ratio(uint64_t numerator, uint32_t denominator);
