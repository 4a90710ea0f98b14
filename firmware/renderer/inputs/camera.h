/* Live video. Fields are captured only while a patch asks for them. */
#pragma once
#include "../draw/blitter.h"

/* The newest whole field, which stays untouched until the next call; no pixels if there is none. */
struct surface camera_field(void);

/* Once a frame: watches the signal, follows the controls, and stops an unwanted capture. */
void camera_tend(void);
