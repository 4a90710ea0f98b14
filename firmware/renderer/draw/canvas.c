#include "canvas.h"

int32_t drawing_budget;

void canvas_fill(const struct canvas *canvas, struct box box, struct ink ink) {
  int left = max(box.left, 0), right = min(box.right, canvas->size);
  int bottom = min(box.bottom, canvas->size);
  uint32_t mask = canvas->dither_mask;
  if (left >= right) return;
  for (int y = max(box.top, 0); y < bottom; y++) {
    uint16_t *pixel = canvas->pixels + y * canvas->size + left, *end = pixel + (right - left);
    for (uint32_t dither = dither_at(canvas, left, y); pixel != end; pixel++) {
      *pixel = blend(*pixel, ink, dither);
      dither = (dither + DITHER_ACROSS) & mask;
    }
  }
}

void frame_sides(int size, int outer, int inner, struct box sides[4]) {
  sides[0] = (struct box){outer, outer, size - outer, inner};
  sides[1] = (struct box){outer, size - inner, size - outer, size - outer};
  sides[2] = (struct box){outer, inner, inner, size - inner};
  sides[3] = (struct box){size - inner, inner, size - outer, size - inner};
}
