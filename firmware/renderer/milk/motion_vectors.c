#include <stdlib.h>

#include "stroke.h"

enum { MAX_COLUMNS = 64, MAX_ROWS = 48, FAR = 1 << 20 };

static int32_t bilinear(const int32_t *corner, fixed across, fixed down) {
  enum { RIGHT = 2, BELOW = 2 * TMU_MESH_STRIDE };
  int32_t top = mix(corner[0], corner[RIGHT], across);
  int32_t bottom = mix(corner[BELOW], corner[BELOW + RIGHT], across);
  return clamp(mix(top, bottom, down), -FAR, FAR) * (SUBTEXELS / TEXEL);
}

/* Where the warp fetches the point at x and y from. Both are between 0 and ONE, from the top left.
 */
static struct point origin_of(const struct tmu_vertex *mesh, int cells, fixed x, fixed y) {
  x *= cells, y *= cells;
  const struct tmu_vertex *corner = &mesh[(y >> 16) * TMU_MESH_STRIDE + (x >> 16)];
  return (struct point){.x = bilinear(&corner->x, x & (ONE - 1), y & (ONE - 1)),
                        .y = bilinear(&corner->y, x & (ONE - 1), y & (ONE - 1))};
}

static fixed grid_place(int index, fixed count) {
  return divide(index * ONE + ONE / 4, count - ONE * 3 / 4);
}

static void draw_trail(const struct canvas *canvas, const struct pen *pen, struct point from,
                       int32_t dx, int32_t dy) {
  /* Where nothing moves, a dot still shows. */
  int32_t length = max(abs(dx), abs(dy));
  if (length < pen->height) {
    fixed stretch = divide(pen->height, max(length, 1));
    dx = length ? multiply(dx, stretch) : pen->height;
    dy = multiply(dy, stretch);
  }
  struct point to = {from.x + dx, from.y + dy, from.colour};
  draw_line(canvas, pen, &from, &to);
}

void milk_draw_motion_vectors(const struct canvas *canvas, const struct scene *scene,
                              const struct tmu_vertex *mesh, int cells) {
  const fixed *value = scene->value;
  struct colour colour = milk_colour(value + SLOT_MV_R, scene->share);
  if (value[SLOT_MV_A] <= 0 || !colour.opacity) return;
  fixed columns = min(value[SLOT_MV_X], MAX_COLUMNS * ONE),
        rows = min(value[SLOT_MV_Y], MAX_ROWS * ONE);
  fixed length = clamp(value[SLOT_MV_L], -32 * ONE, 32 * ONE);
  struct pen pen = milk_pen(canvas, 1, false);
  int scale = canvas->size / SUBTEXELS;
  blitter_wait();
  for (int row = 0; row < whole(rows); row++) {
    fixed y = ONE - grid_place(row, rows) + value[SLOT_MV_DY];
    for (int column = 0; column < whole(columns) && y > 0 && y < ONE; column++) {
      fixed x = grid_place(column, columns) + value[SLOT_MV_DX];
      if (x <= 0 || x >= ONE) continue;
      struct point here = {x * scale, y * scale, colour}, origin = origin_of(mesh, cells, x, y);
      draw_trail(canvas, &pen, here, multiply(origin.x - here.x, length),
                 multiply(origin.y - here.y, length));
    }
  }
}
