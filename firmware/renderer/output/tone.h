/* MilkDrop's colour filters, which the TMU cannot do: the CPU looks each channel up in a table. */
#pragma once
#include "../draw/blitter.h"
#include "../scene.h"

/* In the order in which they apply. All but the gain are strengths, from 0 to ONE. */
struct tone {
  fixed gain, tint, brighten, darken, solarize, invert;
};

bool tone_is_curved(const struct tone *tone);

void tone_apply(const struct tone *tone, struct moment moment, struct surface source,
                uint16_t *target);
