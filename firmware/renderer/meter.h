/* Where a frame's time goes, in ticks of timer 0. The counters wrap: only differences count. */
#pragma once
#include <board/timer.h>

struct meter {
  uint32_t waiting; /* the CPU, for the TMU or the screen */
  uint32_t equations;
  uint32_t pfpu_collisions;
  volatile uint32_t tmu;
};

extern struct meter meter;

static inline uint32_t meter_now(void) {
  return TIMER0->counter;
}
