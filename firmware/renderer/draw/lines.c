#include "lines.h"

#include <stdlib.h>

/* A position along the axis on which a line is longer, and across it. */
struct place {
  int32_t along, across;
  const struct colour *colour;
};

static int32_t centre_of_texel(int32_t position) {
  return (position & -SUBTEXELS) + SUBTEXELS / 2;
}

static struct place place_of(const struct point *point, bool steep, bool crisp) {
  int32_t x = crisp ? centre_of_texel(point->x) : point->x;
  int32_t y = crisp ? centre_of_texel(point->y) : point->y;
  return (struct place){steep ? y : x, steep ? x : y, &point->colour};
}

static bool same_colour(const struct colour *a, const struct colour *b) {
  return a->red == b->red && a->green == b->green && a->blue == b->blue && a->opacity == b->opacity;
}

static struct colour colour_between(const struct colour *a, const struct colour *b, fixed amount) {
  return (struct colour){
      a->red + ((b->red - a->red) * amount >> 16),
      a->green + ((b->green - a->green) * amount >> 16),
      a->blue + ((b->blue - a->blue) * amount >> 16),
      a->opacity + ((b->opacity - a->opacity) * amount >> 16),
  };
}

/* The part of a line that is to be drawn, from texel to texel along its longer axis. */
struct run {
  int first, end;
  bool steep;
  fixed edge, slope; /* in texels: where the first slice across the line begins, and its step */
  fixed shade, shade_step; /* how far the colour has got from one end's to the other's */
  const struct colour *from, *to;
};

/* Each texel gets as much ink as the line covers of it. Returns how many texels it touched. */
static inline int draw_slices(const struct canvas *canvas, const struct pen *pen,
                              const struct run *run, bool steep) {
  const struct canvas sheet = *canvas;
  int32_t thickness = steep ? pen->width : pen->height, limit = sheet.size * SUBTEXELS;
  int32_t snap = pen->crisp ? -SUBTEXELS : -1;
  fixed edge = run->edge + (pen->crisp ? HALF - SUBTEXELS : 0), shade = run->shade;
  bool additive = pen->additive;
  struct colour colour = colour_between(run->from, run->to, shade);
  int touched = 0;
  for (int along = run->first; along < run->end; along++, edge += run->slope) {
    int32_t start = edge >> (16 - SUBTEXEL_BITS) & snap, end = min(start + thickness, limit);
    for (start = max(start, 0); start < end; touched++) {
      int across = start >> SUBTEXEL_BITS, x = steep ? across : along, y = steep ? along : across;
      int32_t next = min((across + 1) * SUBTEXELS, end);
      struct ink ink = ink_of(&colour, colour.opacity * (next - start) >> SUBTEXEL_BITS, additive);
      uint16_t *pixel = sheet.pixels + y * sheet.size + x;
      *pixel = blend(*pixel, ink, dither_at(&sheet, x, y));
      start = next;
    }
    if (run->shade_step)
      colour = colour_between(run->from, run->to, shade = min(shade + run->shade_step, ONE));
  }
  return touched;
}

static void draw_run(const struct canvas *canvas, const struct pen *pen, const struct run *run) {
  if (drawing_budget < 0) return;
  int touched =
      run->steep ? draw_slices(canvas, pen, run, true) : draw_slices(canvas, pen, run, false);
  drawing_budget -= touched + (run->end - run->first) / 2;
}

static void draw_dashes(const struct canvas *canvas, const struct pen *pen, const struct run *run) {
  for (int offset = -1; offset < run->end - run->first; offset += 2 * pen->dash) {
    struct run dash = *run;
    dash.first += max(offset, 0);
    dash.end = min(run->first + offset + pen->dash, run->end);
    dash.edge += max(offset, 0) * run->slope;
    draw_run(canvas, pen, &dash);
  }
}

void draw_line(const struct canvas *canvas, const struct pen *pen, const struct point *from,
               const struct point *to) {
  if (!from->colour.opacity && !to->colour.opacity) return;
  if (!from->colour.opacity && !to->colour.opacity) return;
  bool steep = abs(to->y - from->y) > abs(to->x - from->x);
  bool backward = steep ? to->y < from->y : to->x < from->x;
  struct place a = place_of(backward ? to : from, steep, pen->crisp);
  struct place b = place_of(backward ? from : to, steep, pen->crisp);
  int32_t thickness = steep ? pen->width : pen->height, length = max(b.along - a.along, 1);
  int32_t limit = canvas->size * SUBTEXELS;
  int first = max(first_texel_from(a.along), 0);
  int end = min(first_texel_from(b.along) + pen->crisp, canvas->size);
  if (first >= end || max(a.across, b.across) < -thickness) return;
  if (min(a.across, b.across) > limit + thickness) return;

  fixed slope = divide(b.across - a.across, length);
  int32_t travelled = first * SUBTEXELS + SUBTEXELS / 2 - a.along;
  int32_t edge = a.across + multiply(travelled, slope) - thickness / 2;
  /* The slope is at most 1, so a line that starts this far away never reaches the canvas. */
  if (abs(edge) > 3 * limit) return;
  struct run run = {first, end, steep, edge * (ONE / SUBTEXELS), slope, 0, 0, a.colour, b.colour};
  if (!same_colour(a.colour, b.colour)) {
    run.shade = clamp_unit(divide(travelled, length));
    run.shade_step = (uint32_t)(SUBTEXELS * ONE) / length;
  }
  (pen->dash ? draw_dashes : draw_run)(canvas, pen, &run);
}

void draw_path(const struct canvas *canvas, const struct pen *pen, const struct point *points,
               int count) {
  for (int i = 1; i < count; i++) draw_line(canvas, pen, &points[i - 1], &points[i]);
}

void draw_dots(const struct canvas *canvas, const struct pen *pen, const struct point *points,
               int count) {
  /* A dot covers whole texels, and is dimmed by as much as that makes it too large. */
  int width = (pen->width + SUBTEXELS * 3 / 4) >> SUBTEXEL_BITS;
  int height = (pen->height + SUBTEXELS * 3 / 4) >> SUBTEXEL_BITS;
  fixed coverage = min((uint32_t)(pen->width * pen->height) / max(width * height, 1), ONE);
  for (const struct point *point = points; point != points + count; point++) {
    if (!point->colour.opacity) continue;
    int left = first_texel_from(point->x - width * SUBTEXELS / 2);
    int top = first_texel_from(point->y - height * SUBTEXELS / 2);
    struct ink ink = ink_of(&point->colour, point->colour.opacity * coverage >> 16, pen->additive);
    canvas_fill(canvas, (struct box){left, top, left + width, top + height}, ink);
  }
}
