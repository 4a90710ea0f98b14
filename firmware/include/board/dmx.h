/* DMX512. Both ports run by themselves, about 44 frames a second, on 512 channels from index 0. */
#pragma once
#include <stdint.h>

#define DMX_CHANNELS 512

struct dmx_out_registers {
  uint32_t levels[DMX_CHANNELS];
  uint32_t thru; /* 1 wires the input to the output, in place of the transmitter */
};

struct dmx_in_registers {
  const uint32_t levels[DMX_CHANNELS];
};

#define DMX_OUT ((volatile struct dmx_out_registers *)0xe000c000)
#define DMX_IN ((volatile struct dmx_in_registers *)0xe000d000)
