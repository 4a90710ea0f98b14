/* Live video. Fields are captured only while a patch asks for them. */
#pragma once
#include "../draw/blitter.h"

/* The capture core can keep the whole of a picture only at half its brightness. */
#define CAMERA_GAIN 2

/* The newest whole field, which stays untouched until the next call; no pixels if there is none. */
struct surface camera_field(void);

/* Once a frame: watches the signal, follows the controls, and stops an unwanted capture. */
void camera_tend(void);
