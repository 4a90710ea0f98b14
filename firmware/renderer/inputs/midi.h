/* Controller messages from the MIDI port, and the variables that patches bind to them. */
#pragma once
#include <stdbool.h>

#include "../shared.h"

struct controller_move {
  uint8_t channel; /* from 1 */
  uint8_t controller, value;
};

void midi_init(void);

bool midi_next_move(struct controller_move *move);

void midi_apply(struct patch *patch, struct controller_move move);

/* Sets the bound variables of a patch that has just started to where its controllers are. */
void midi_restore(struct patch *patch);
