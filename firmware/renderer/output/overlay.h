/* The text overlay: a picture from the host that fades in, stays, and fades out. */
#pragma once
#include "../draw/blitter.h"

void overlay_draw(struct surface screen, uint32_t tick);
