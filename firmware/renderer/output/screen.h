/* Three screen buffers: one on show, one waiting for the vertical blank, and one being drawn. */
#pragma once
#include "../draw/blitter.h"

/* The buffer to draw the next frame in, at the size that the controls ask for. */
struct surface screen_begin(void);

/* The frame before that one; no pixels if there was none. */
struct surface screen_last(void);

/* False until the frame before has reached the monitor. */
bool screen_can_flip(void);

/* Shows the buffer that screen_begin() gave, from the next vertical blank on. */
void screen_flip(void);
