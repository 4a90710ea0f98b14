/* One layer's variables. Both layers are read by the first one's slots. */
#pragma once
#include <board/texture_core.h>

#include "../fixed.h"
#include "../shared.h"

struct layer_variables {
  const fixed *value;
  const float_bits *exact;
};

#define PER_UNIT 0x80000000u
#define PER_RADIAN 341782638u

/*
 * The fraction of a turn that a float makes, with `rate` turns for each unit, in 31 bits. Unlike
 * `value`, it never saturates, so what grows with `time` still moves at the end of a long night.
 */
static inline fixed turns_of(float_bits number, uint32_t rate) {
  int shift = 127 + 23 + 31 - 16 - (int)(number >> 23 & 0xff);
  if (shift < 0 || shift > 63) return 0;
  uint32_t turns = (uint64_t)((number & 0x7fffff) | 0x800000) * rate >> shift;
  return (number >> 31 ? -turns : turns) & (ONE - 1);
}

/* A choice among `count`, which comes round again after the last. */
static inline int choice_of(fixed value, uint32_t count) {
  return (uint32_t)((value >> 16) + 8192 * count) % count;
}

static inline enum texture_kind texture_of(struct layer_variables layer) {
  return choice_of(layer.value[SLOT_SOLID1_TEXTURE], TEXTURE_KINDS);
}
