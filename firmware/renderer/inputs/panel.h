/* The remote control and the three buttons. The host decides what they do. */
#pragma once
#include "../shared.h"

void panel_init(void);

/* Moves the presses and releases since the last report into this one. */
void panel_report(struct report *report);
