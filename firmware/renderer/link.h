/* The Ethernet link. The host writes patches and controls into memory; the board sends reports. */
#pragma once
#include <stdbool.h>

#include "shared.h"

/* These change only in link_receive(). */
#define CONTROLS ((const struct controls *)CONTROLS_ADDRESS)

void link_init(void);

/* Takes in a whole batch of writes, if one has begun to arrive. */
void link_receive(void);

/* Returns when the packet has left. */
void link_send(enum message kind, uint32_t argument, const void *payload, uint32_t length);
