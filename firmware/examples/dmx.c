/* Sends a ramp on DMX out, and prints each change on DMX in. Try --loopback dmx. */
#include <board/dmx.h>
#include <board/timer.h>
#include <stdio.h>

enum { LIT_CHANNELS = 4 };

static uint8_t seen[DMX_CHANNELS];

int main(void) {
  for (unsigned i = 0; i < LIT_CHANNELS; i++) DMX_OUT->levels[i] = 60 * (i + 1);
  for (;; delay_us(25000))
    for (unsigned i = 0; i < DMX_CHANNELS; i++)
      if (DMX_IN->levels[i] != seen[i]) printf("channel %u: %u\n", i + 1, seen[i] = DMX_IN->levels[i]);
}
