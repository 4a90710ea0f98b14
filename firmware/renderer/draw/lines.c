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

/* One slice across a line. Each texel gets as much ink as the slice covers of it. */
static inline void draw_slice(const struct canvas *canvas, bool steep, int along, int32_t start,
                              int32_t end, const struct colour *colour, bool additive) {
  start = max(start, 0), end = min(end, canvas->size * SUBTEXELS);
  while (start < end) {
    int across = start >> SUBTEXEL_BITS, x = steep ? across : along, y = steep ? along : across;
    int32_t next = min((across + 1) * SUBTEXELS, end);
    struct ink ink = ink_of(colour, colour->opacity * (next - start) >> SUBTEXEL_BITS, additive);
    uint16_t *pixel = canvas->pixels + y * canvas->size + x;
    *pixel = blend(*pixel, ink, dither_at(canvas, x, y));
    start = next;
  }
}

void draw_line(const struct canvas *canvas, const struct pen *pen, const struct point *from,
               const struct point *to) {
  if (!from->colour.opacity && !to->colour.opacity) return;
  bool steep = abs(to->y - from->y) > abs(to->x - from->x);
  bool backward = steep ? to->y < from->y : to->x < from->x;
  struct place a = place_of(backward ? to : from, steep, pen->crisp);
  struct place b = place_of(backward ? from : to, steep, pen->crisp);
  int32_t thickness = steep ? pen->width : pen->height, length = max(b.along - a.along, 1);
  int first = max(first_texel_from(a.along), 0);
  int end = min(first_texel_from(b.along) + pen->crisp, canvas->size);
  if (first >= end || max(a.across, b.across) < -thickness) return;
  if (min(a.across, b.across) > canvas->size * SUBTEXELS + thickness) return;
  if (!can_afford(2 * (end - first) * (thickness / SUBTEXELS + 1))) return;

  fixed slope = divide(b.across - a.across, length);
  bool shaded = !same_colour(a.colour, b.colour);
  struct colour colour = *a.colour;
  for (int along = first; along < end; along++) {
    if (pen->dash && (uint32_t)(along - first + 1) / pen->dash % 2) continue;
    int32_t travelled = along * SUBTEXELS + SUBTEXELS / 2 - a.along;
    int32_t start = a.across + multiply(travelled, slope) - thickness / 2;
    if (pen->crisp) start = (start + SUBTEXELS / 2 - 1) & -SUBTEXELS;
    if (shaded) colour = colour_between(a.colour, b.colour, divide(travelled, length));
    draw_slice(canvas, steep, along, start, start + thickness, &colour, pen->additive);
  }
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
    int left = first_texel_from(point->x - width * SUBTEXELS / 2);
    int top = first_texel_from(point->y - height * SUBTEXELS / 2);
    struct ink ink = ink_of(&point->colour, point->colour.opacity * coverage >> 16, pen->additive);
    canvas_fill(canvas, (struct box){left, top, left + width, top + height}, ink);
  }
}
