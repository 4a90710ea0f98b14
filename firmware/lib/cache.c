#include <board/memory.h>

void cache_flush_l2(void) {
  volatile uint32_t *window = (volatile uint32_t *)L2_FLUSH_BASE;
  memory_barrier();
#pragma GCC unroll 8
  for (unsigned offset = 0; offset < L2_SIZE; offset += L2_LINE_SIZE) window[offset / 4] = 0;
  memory_barrier();
}
