/* Blocks by the word, as memcpy does when it can, and by the byte, as it must when it cannot. */
#include <string.h>

#include "workloads.h"

enum { WORDS = 128 * 1024 };

static uint32_t source[WORDS], target[WORDS];

uint32_t memory_copy(unsigned rounds) {
  uint32_t seed = 1, sum = 0;
  for (int i = 0; i < WORDS; i++) source[i] = next_random(&seed);
  while (rounds--) {
    memcpy(target, source, sizeof source);
    memcpy((char *)source + 1, target + rounds, sizeof source / 8);
    sum += source[rounds];
  }
  return sum;
}
