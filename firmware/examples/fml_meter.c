/* Measures the memory bus while the CPU fills a buffer. Only a model of that bus counts anything. */
#include <board/fml_meter.h>
#include <board/memory.h>
#include <stdio.h>
#include <string.h>

static uint8_t buffer[65536] UNINITIALIZED BURST_ALIGNED;

int main(void) {
  cache_flush_l2();
  FML_METER->captured = 0;
  FML_METER->counting = 1;
  memset(buffer, 0x55, sizeof buffer);
  cache_flush_l2();
  FML_METER->counting = 0;
  printf("%u bursts in %u cycles, %u captured\n", FML_METER->bursts, FML_METER->request_cycles, FML_METER->captured);
  return 0;
}
