/* Lines and dots, drawn by the CPU. Points may lie far off the canvas, up to 2^28. */
#pragma once
#include "canvas.h"

struct point {
  int32_t x, y;
  struct colour colour;
};

struct pen {
  int32_t width, height; /* in subtexels */
  bool additive;
  /* On whole texels and with both ends, as Flickernoise draws. Otherwise edges are smooth. */
  bool crisp;
  int dash; /* texels on, and as many off; 0 for a solid line */
};

/* The colour runs from one end's to the other's. */
void draw_line(const struct canvas *canvas, const struct pen *pen, const struct point *from,
               const struct point *to);

void draw_path(const struct canvas *canvas, const struct pen *pen, const struct point *points,
               int count);

void draw_dots(const struct canvas *canvas, const struct pen *pen, const struct point *points,
               int count);
