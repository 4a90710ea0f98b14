#include "stroke.h"

/* The TMU does not dither, so a fainter border would stop short of its colour. */
enum { FAINTEST_FOR_TMU = OPAQUE / 4 };

static int texels_in(const struct canvas *canvas, fixed size) {
  return (clamp_unit(size) * canvas->size / 2 + HALF) >> 16;
}

static uint16_t nearest_pixel(const struct colour *colour) {
  return blend(0, ink_of(colour, OPAQUE, false), DITHER_ON & 0x00800080);
}

static void draw_border(const struct canvas *canvas, const fixed *rgba, fixed share, int from,
                        int to) {
  struct colour colour = milk_colour(rgba, share);
  if (rgba[3] <= 0 || !colour.opacity || from == to) return;
  struct box sides[4];
  frame_sides(canvas->size, min(from, to), max(from, to), sides);
  for (int i = 0; i < 4; i++) {
    if (colour.opacity >= FAINTEST_FOR_TMU) {
      blit_fill(surface_of(canvas), sides[i], nearest_pixel(&colour), (colour.opacity + 2) / 4);
    } else {
      blitter_wait();
      canvas_fill(canvas, sides[i], ink_of(&colour, colour.opacity, false));
    }
  }
}

void milk_draw_borders(const struct canvas *canvas, const struct scene *scene) {
  const fixed *value = scene->value;
  int outer = texels_in(canvas, value[SLOT_OB_SIZE]);
  int inner = texels_in(canvas, value[SLOT_OB_SIZE] + value[SLOT_IB_SIZE]);
  draw_border(canvas, value + SLOT_OB_R, scene->share, 0, outer);
  draw_border(canvas, value + SLOT_IB_R, scene->share, outer, inner);
}
