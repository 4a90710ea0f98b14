/*
 * Holds the picture to three flashes a second. A flash is a rise in luminance of a tenth of the
 * full range, on the whole screen or on a twelfth of it. Getting darker is never held back.
 */
#pragma once
#include "../draw/blitter.h"

/* Blends the last screen over the new one as far as it must. `last` may have no pixels. */
void limit_flashes(struct surface screen, struct surface last, uint32_t tick);
