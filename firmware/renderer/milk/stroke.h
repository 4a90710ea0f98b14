/* MilkDrop's coordinates, colours and line weights, on our canvas. */
#pragma once
#include "milk.h"

/* From -ONE to ONE across the screen, y upward. */
struct spot {
  fixed x, y;
};

/* What keeps a circle round: x is the screen's height over its width, or ONE if it is upright. */
struct spot roundness(void);

struct point point_at(const struct canvas *canvas, struct spot spot, struct colour colour);

/* From red, green, blue and opacity at `rgba`. As in MilkDrop, values outside 0..1 wrap round. */
struct colour milk_colour(const fixed *rgba, fixed share);

/* One pixel of a screen whose shorter side has 480, times `weight`. */
struct pen milk_pen(const struct canvas *canvas, int weight, bool additive);

/* MilkDrop thickens a line by drawing it four times, which covers each pixel twice. */
void double_coat(struct point *points, int count, bool additive);

/* Puts a point on a smooth curve between each two, in place. Returns 2 * count - 1. */
int smooth_path(struct point *points, int count);
