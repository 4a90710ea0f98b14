#include "dmx.h"

#include <board/dmx.h>

#include "../link.h"

float_bits dmx_input(int variable) {
  return float_from_ratio(DMX_IN->levels[CONTROLS->dmx_inputs[variable] % DMX_CHANNELS], 255);
}

void dmx_write_outputs(const struct scene *scene) {
  static uint32_t channels[DMX_VARIABLES];
  DMX_OUT->thru = CONTROLS->dmx_chain;
  if (!scene) return;
  /* A channel that a variable has left goes dark. */
  for (int i = 0; i < DMX_VARIABLES; i++) {
    uint32_t channel = CONTROLS->dmx_outputs[i] % DMX_CHANNELS;
    if (channel != channels[i]) DMX_OUT->levels[channels[i]] = 0;
    channels[i] = channel;
  }
  for (int i = 0; i < DMX_VARIABLES; i++)
    DMX_OUT->levels[channels[i]] = (clamp_unit(scene->value[SLOT_DMX1 + i]) + 1) * 255 >> 16;
}
