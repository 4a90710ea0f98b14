/*
 * Fades the feedback texture evenly. The TMU's own dimming rounds down, so even its gentlest step
 * takes one level from every channel: red and blue, with half as many levels, are gone long before
 * green. Here the rounding is dithered, which makes the average loss exact at every level.
 */
#pragma once
#include "canvas.h"

/* `kept` is the share of the brightness that stays, from 0 to ONE. */
void decay_canvas(const struct canvas *canvas, fixed kept);
