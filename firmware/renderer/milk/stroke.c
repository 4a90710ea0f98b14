#include "stroke.h"

#include <stdlib.h>

#include "../link.h"

enum { REFERENCE_PIXELS = 480, FAR = 512 * ONE };

struct spot roundness(void) {
  int width = CONTROLS->screen.width, height = CONTROLS->screen.height;
  return (struct spot){min(divide(height, width), ONE), min(divide(width, height), ONE)};
}

struct point point_at(const struct canvas *canvas, struct spot spot, struct colour colour) {
  int scale = (uint32_t)canvas->size / SUBTEXELS;
  return (struct point){(ONE + clamp(spot.x, -FAR, FAR)) * scale >> 1,
                        (ONE - clamp(spot.y, -FAR, FAR)) * scale >> 1, colour};
}

static int byte_of(fixed channel) {
  uint32_t scaled = (uint32_t)abs(channel) * 255 >> 16;
  return (channel < 0 ? -scaled : scaled) & 255;
}

struct colour milk_colour(const fixed *rgba, fixed share) {
  int opacity = byte_of(rgba[3]);
  return (struct colour){byte_of(rgba[0]), byte_of(rgba[1]), byte_of(rgba[2]),
                         (opacity + (opacity >> 7)) * share >> 16};
}

struct pen milk_pen(const struct canvas *canvas, int weight, bool additive) {
  struct spot round = roundness();
  int32_t thickness = (uint32_t)(weight * canvas->size * SUBTEXELS) / REFERENCE_PIXELS;
  return (struct pen){multiply(thickness, round.x), multiply(thickness, round.y),
                      .additive = additive};
}

void double_coat(struct point *points, int count, bool additive) {
  for (int i = 0; i < count; i++) {
    struct colour *colour = &points[i].colour;
    int once = colour->opacity;
    if (!additive) {
      colour->opacity = 2 * once - (once * once >> 8);
    } else if (2 * once <= OPAQUE) {
      colour->opacity = 2 * once;
    } else {
      *colour =
          (struct colour){min(colour->red * once >> 7, 255), min(colour->green * once >> 7, 255),
                          min(colour->blue * once >> 7, 255), OPAQUE};
    }
  }
}

static int32_t between(int32_t before, int32_t from, int32_t to, int32_t after) {
  return ((from + to) >> 1) + multiply(from + to - before - after, FIXED(0.075));
}

int smooth_path(struct point *points, int count) {
  if (count < 2) return count;
  for (int i = count - 1; i > 0; i--) points[2 * i] = points[i];
  int last = 2 * (count - 1);
  for (int i = 1; i < last; i += 2) {
    const struct point *before = &points[max(i - 3, 0)], *after = &points[min(i + 3, last)];
    const struct point *from = &points[i - 1], *to = &points[i + 1];
    points[i] = (struct point){between(before->x, from->x, to->x, after->x),
                               between(before->y, from->y, to->y, after->y), from->colour};
  }
  return last + 1;
}
