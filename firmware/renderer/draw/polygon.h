/* A regular polygon, shaded from its centre to its rim, drawn by the CPU. */
#pragma once
#include "lines.h"

#define MAX_SIDES 100

struct polygon {
  int32_t x, y, radius_x, radius_y; /* in subtexels; the radii are positive */
  fixed angle;                      /* of the first corner, in turns, clockwise from the right */
  int sides;
  struct colour centre, rim;
  bool additive;
  /* If set, a picture the size of the canvas whose pixels the colours multiply. */
  const uint16_t *texture;
};

/* Gives sides + 1 points: the first corner comes again at the end. */
void polygon_corners(const struct polygon *polygon, struct point *corners);

void draw_polygon(const struct canvas *canvas, const struct polygon *polygon,
                  const struct point *corners);
