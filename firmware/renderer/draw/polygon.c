#include "polygon.h"

/* The ramp holds the ink for each distance from the centre, with a margin for rounding. */
enum { RAMP_SIZE = 128, RAMP_MARGIN = 4, RAMP_MAX_STEPS = RAMP_SIZE - 2 * RAMP_MARGIN - 1 };

struct shade {
  struct ink ink; /* for a texture, the share of each of its channels, in 256ths */
} __attribute__((aligned(16)));

static struct shade ramp[RAMP_SIZE];

/* Within one triangle of the fan, the place on the ramp is linear in x and y. */
struct slice {
  const struct canvas *canvas;
  const struct polygon *polygon;
  fixed ramp_across, ramp_down;
};

struct edge {
  const struct point *top;
  fixed slope;
};

void polygon_corners(const struct polygon *polygon, struct point *corners) {
  for (int i = 0; i < polygon->sides; i++) {
    fixed angle = polygon->angle + (uint32_t)i * ONE / polygon->sides;
    corners[i].x = polygon->x + multiply(polygon->radius_x, cosine(angle));
    corners[i].y = polygon->y + multiply(polygon->radius_y, sine(angle));
  }
  corners[polygon->sides] = corners[0];
}

static struct ink texture_shares(const struct colour *colour, bool additive) {
  uint32_t scale = colour->opacity * 258;
  return (struct ink){
      (colour->red * scale & 0xffff0000) | colour->blue * scale >> 16,
      colour->green * scale >> 16,
      additive ? OPAQUE : OPAQUE - colour->opacity,
  };
}

static void fill_ramp(const struct polygon *polygon, int steps) {
  const struct colour *a = &polygon->centre, *b = &polygon->rim;
  for (int i = 0; i <= steps + 2 * RAMP_MARGIN; i++) {
    int amount = (uint32_t)clamp(i - RAMP_MARGIN, 0, steps) * 256 / steps;
    struct colour colour = {
        a->red + ((b->red - a->red) * amount >> 8),
        a->green + ((b->green - a->green) * amount >> 8),
        a->blue + ((b->blue - a->blue) * amount >> 8),
        a->opacity + ((b->opacity - a->opacity) * amount >> 8),
    };
    ramp[i].ink = polygon->texture ? texture_shares(&colour, polygon->additive)
                                   : ink_of(&colour, colour.opacity, polygon->additive);
  }
}

static inline struct ink ramp_at(fixed place) {
  return ramp[place >> 16 & (RAMP_SIZE - 1)].ink;
}

static __attribute__((noinline)) void shade_span(uint16_t *pixel, uint16_t *end, fixed place,
                                                 fixed step, uint32_t dither) {
  for (; pixel != end; pixel++, place += step, dither = (dither + DITHER_ACROSS) & DITHER_ON)
    *pixel = blend(*pixel, ramp_at(place), dither);
}

static __attribute__((noinline)) void texture_span(uint16_t *pixel, uint16_t *end, fixed place,
                                                   fixed step, uint32_t dither,
                                                   const uint16_t *texel) {
  for (; pixel != end; pixel++, place += step, dither = (dither + DITHER_ACROSS) & DITHER_ON) {
    struct ink ink = ramp_at(place);
    uint32_t colour = *texel++;
    ink.red_blue =
        (colour >> 11) * (ink.red_blue & 0xffff0000) | (colour & 31) * (ink.red_blue & 0xffff);
    ink.green *= (colour & 0x07e0) << 11;
    *pixel = blend(*pixel, ink, dither);
  }
}

static struct edge edge_between(const struct point *top, const struct point *bottom) {
  return (struct edge){top, divide(bottom->x - top->x, bottom->y - top->y)};
}

/* Two triangles that share an edge get the same answer, so no texel is drawn twice or missed. */
static int edge_column(struct edge edge, int32_t y, int size) {
  return clamp(first_texel_from(edge.top->x + multiply(y - edge.top->y, edge.slope)), 0, size);
}

static void fill_between(const struct slice *slice, struct edge a, struct edge b, int32_t top,
                         int32_t bottom) {
  const struct canvas *canvas = slice->canvas;
  const struct polygon *polygon = slice->polygon;
  int end_row = min(first_texel_from(bottom), canvas->size);
  for (int row = max(first_texel_from(top), 0); row < end_row; row++) {
    int32_t y = row * SUBTEXELS + SUBTEXELS / 2;
    int column_a = edge_column(a, y, canvas->size), column_b = edge_column(b, y, canvas->size);
    if (column_a == column_b) continue;
    int left = min(column_a, column_b), offset = row * canvas->size + left;
    int32_t x = left * SUBTEXELS + SUBTEXELS / 2;
    fixed place = RAMP_MARGIN * ONE + HALF + (multiply(x - polygon->x, slice->ramp_across) << 8) +
                  (multiply(y - polygon->y, slice->ramp_down) << 8);
    uint16_t *pixel = canvas->pixels + offset, *end = pixel + (max(column_a, column_b) - left);
    uint32_t dither = dither_at(canvas, left, row);
    if (polygon->texture)
      texture_span(pixel, end, place, slice->ramp_across, dither, polygon->texture + offset);
    else shade_span(pixel, end, place, slice->ramp_across, dither);
  }
}

static void order(const struct point **upper, const struct point **lower) {
  const struct point *first = *upper;
  if (first->y > (*lower)->y) *upper = *lower, *lower = first;
}

static void fill_triangle(const struct slice *slice, const struct point *top,
                          const struct point *middle, const struct point *bottom) {
  order(&top, &middle), order(&middle, &bottom), order(&top, &middle);
  if (first_texel_from(top->y) == first_texel_from(bottom->y)) return;
  struct edge longest = edge_between(top, bottom);
  fill_between(slice, longest, edge_between(top, middle), top->y, middle->y);
  fill_between(slice, longest, edge_between(middle, bottom), middle->y, bottom->y);
}

void draw_polygon(const struct canvas *canvas, const struct polygon *polygon,
                  const struct point *corners) {
  if (min(polygon->radius_x, polygon->radius_y) < SUBTEXELS / 8) return;
  int steps = min((polygon->radius_y >> SUBTEXEL_BITS) + 1, RAMP_MAX_STEPS);
  fill_ramp(polygon, steps);

  uint32_t half_side = HALF / polygon->sides;
  fixed to_rim = cosine(half_side);
  fixed steps_across = divide(steps * SUBTEXELS, multiply(polygon->radius_x, to_rim));
  fixed steps_down = divide(steps * SUBTEXELS, multiply(polygon->radius_y, to_rim));
  struct point centre = {.x = polygon->x, .y = polygon->y};
  for (int i = 0; i < polygon->sides; i++) {
    fixed outward = polygon->angle + (uint32_t)i * ONE / polygon->sides + half_side;
    struct slice slice = {canvas, polygon, multiply(steps_across, cosine(outward)),
                          multiply(steps_down, sine(outward))};
    fill_triangle(&slice, &centre, &corners[i], &corners[i + 1]);
  }
}
