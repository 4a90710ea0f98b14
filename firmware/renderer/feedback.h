/* The picture that each frame hands to the next: warped, faded, and drawn on. */
#pragma once
#include "cast.h"
#include "draw/blitter.h"

void feedback_init(void);

/* Has the PFPU compute the warp for the cast, whose per-frame code has run. */
void feedback_plan(void);

/* Makes the next picture. The TMU may still be at work on it on return. */
void feedback_advance(void);

struct surface feedback_picture(void);

/* Two spare textures of the same size. They keep nothing from one stage of a frame to the next. */
struct surface feedback_scratch(int which);
