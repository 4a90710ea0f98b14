/* Work for the CPU benchmark. Each returns a checksum, so that emulators can be held to agree. */
#pragma once
#include <stdint.h>

uint32_t integer_mix(unsigned rounds);
uint32_t soft_float(unsigned rounds);
uint32_t memory_copy(unsigned rounds);
uint32_t deep_calls(unsigned rounds);
uint32_t indirect_branches(unsigned rounds);
uint32_t interrupts(unsigned rounds);
uint32_t register_traffic(unsigned rounds);

static inline uint32_t next_random(uint32_t *state) {
  *state = *state * 1664525 + 1013904223;
  return *state >> 8;
}
