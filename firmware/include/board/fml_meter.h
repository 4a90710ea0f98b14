/* A meter on the memory bus (FML), where each burst moves 32 bytes. */
#pragma once
#include <stdint.h>

struct fml_meter_registers {
  uint32_t counting;       /* writing 1 also clears the two counters */
  uint32_t request_cycles; /* divided by `bursts`, the mean latency */
  uint32_t bursts;
  uint32_t captured; /* any write records the next 4096 bursts */
  uint32_t capture_index;
  uint32_t capture; /* the burst at that index: its offset in SDRAM, and FML_CAPTURE_WRITE */
};

#define FML_METER ((volatile struct fml_meter_registers *)0xe0009000)

enum { FML_CAPTURE_SIZE = 4096, FML_CAPTURE_WRITE = 1 << 27 };
