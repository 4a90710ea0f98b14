/* From the feedback picture to the screen: echo, gamma, tone curves and the master fade. */
#pragma once
#include "../draw/blitter.h"

/* Queues the jobs. Echo and gamma are applied at the texture's size, when that is the smaller. */
void compose(struct surface screen);
