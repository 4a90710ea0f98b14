/* One frame, from its sound to the screen. Its last TMU jobs overlap the next one's equations. */
#pragma once
#include "scene.h"

/* `dropped` counts the frames that were skipped before this one. */
void frame_render(struct moment moment, uint32_t dropped);

/* True when a rendered frame's jobs are done and the screen can take it. */
bool frame_is_ready(void);

/* Reports the frame to the host and shows it. */
void frame_present(void);
