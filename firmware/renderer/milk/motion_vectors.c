#include <stdlib.h>

#include "stroke.h"

enum { MAX_COLUMNS = 64, MAX_ROWS = 48, FAR = 1 << 20 };

/* One coordinate of the mesh, less where its vertices lie: a still one gives exactly 0. */
static int32_t bilinear(const int32_t *corner, int32_t place, int32_t step_across,
                        int32_t step_down, fixed across, fixed down) {
  enum { RIGHT = 2, BELOW = 2 * TMU_MESH_STRIDE };
  int32_t top = mix(corner[0], corner[RIGHT] - step_across, across);
  int32_t bottom = mix(corner[BELOW], corner[BELOW + RIGHT] - step_across, across) - step_down;
  return clamp(mix(top, bottom, down) - place, -FAR, FAR) * (SUBTEXELS / TEXEL);
}

/* How far away the warp fetches the point at x and y from. Both are 0 to ONE, from the top left. */
static struct point motion_at(const struct tmu_vertex *mesh, uint32_t cells, int size, fixed x,
                              fixed y) {
  int32_t step = size * TEXEL / cells, column = x * cells >> 16, row = y * cells >> 16;
  fixed across = x * cells % ONE, down = y * cells % ONE;
  const struct tmu_vertex *corner = &mesh[row * TMU_MESH_STRIDE + column];
  return (struct point){.x = bilinear(&corner->x, column * step, step, 0, across, down),
                        .y = bilinear(&corner->y, row * step, 0, step, across, down)};
}

static fixed grid_place(int index, fixed count) {
  return divide(index * ONE + ONE / 4, count - ONE * 3 / 4);
}

static void draw_trail(const struct canvas *canvas, const struct pen *pen, struct point from,
                       struct point motion, fixed stretch) {
  int32_t dx = motion.x, dy = motion.y;
  /* Presets ask for endless trails with a huge factor. One that leaves the canvas will do. */
  fixed most = divide(2 * canvas->size * SUBTEXELS, max(abs(dx), abs(dy)));
  stretch = clamp(stretch, -most, most);
  dx = multiply(dx, stretch), dy = multiply(dy, stretch);
  /* Where nothing moves, a dot still shows. */
  int32_t length = max(abs(dx), abs(dy));
  if (length < pen->height) {
    stretch = divide(pen->height, max(length, 1));
    dx = length ? multiply(dx, stretch) : pen->height;
    dy = multiply(dy, stretch);
  }
  /* MilkDrop draws the whole field upside down, and presets place their trails to suit. */
  from.y = canvas->size * SUBTEXELS - from.y;
  struct point to = {from.x + dx, from.y - dy, from.colour};
  draw_line(canvas, pen, &from, &to);
}

void milk_draw_motion_vectors(const struct canvas *canvas, const struct scene *scene,
                              const struct tmu_vertex *mesh, int cells) {
  const fixed *value = scene->value;
  struct colour colour = milk_colour(value + SLOT_MV_R, scene->share);
  if (value[SLOT_MV_A] <= 0 || !colour.opacity) return;
  fixed columns = min(value[SLOT_MV_X], MAX_COLUMNS * ONE),
        rows = min(value[SLOT_MV_Y], MAX_ROWS * ONE);
  struct pen pen = milk_pen(canvas, 1, false);
  int scale = canvas->size / SUBTEXELS;
  blitter_wait();
  for (int row = 0; row < whole(rows); row++) {
    fixed y = ONE - grid_place(row, rows) + value[SLOT_MV_DY];
    for (int column = 0; column < whole(columns) && y > 0 && y < ONE; column++) {
      fixed x = grid_place(column, columns) + value[SLOT_MV_DX];
      if (x <= 0 || x >= ONE) continue;
      struct point here = {x * scale, y * scale, colour};
      draw_trail(canvas, &pen, here, motion_at(mesh, cells, canvas->size, x, y), value[SLOT_MV_L]);
    }
  }
}
