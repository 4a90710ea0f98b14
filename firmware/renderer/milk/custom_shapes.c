#include <stdlib.h>

#include "../draw/polygon.h"
#include "stroke.h"

enum { TEXTURE_CELLS = 4, MAX_RADIUS = 256 * ONE, MAX_SHRINKING = 64 * ONE };

static struct point corners[MAX_SIDES + 1];

void milk_evaluate_shapes(const struct scene *scene, struct figures *figures) {
  for (int i = 0; i < CUSTOM_SHAPES; i++)
    figures->instances[i] = patch_call(scene->patch, ENTRY_SHAPE + i, figures->shapes[i], 0, 0);
}

static struct polygon polygon_at(const struct canvas *canvas, struct spot centre, fixed radius) {
  struct point point = point_at(canvas, centre, (struct colour){0});
  struct spot round = roundness();
  int32_t reach = min(abs(radius), MAX_RADIUS) * (canvas->size / SUBTEXELS) / 2;
  return (struct polygon){point.x, point.y, multiply(reach, round.x), multiply(reach, round.y),
                          .angle = radius < 0 ? HALF : 0};
}

static struct box bounds_of(const struct canvas *canvas, int sides) {
  struct box box = {canvas->size, canvas->size, 0, 0};
  for (int i = 0; i < sides; i++) {
    int x = clamp(first_texel_from(corners[i].x), 0, canvas->size);
    int y = clamp(first_texel_from(corners[i].y), 0, canvas->size);
    box = (struct box){min(box.left, x), min(box.top, y), max(box.right, x), max(box.bottom, y)};
  }
  return box;
}

/*
 * The whole shape is one turned and scaled copy of the last frame. The TMU makes that copy where
 * the shape lies, so that the CPU has only to tint it and cut it out.
 */
static void resample(const struct blit *blit, const struct shape_record *shape,
                     const struct polygon *polygon, struct box box) {
  static struct tmu_vertex mesh[TEXTURE_CELLS + 1][TMU_MESH_STRIDE];
  struct spot round = roundness();
  fixed shrinking = divide(divide(ONE, shape->rad), shape->tex_zoom);
  shrinking = clamp(shrinking, -MAX_SHRINKING, MAX_SHRINKING);
  fixed c = multiply(cosine(shape->tex_ang - shape->ang), shrinking);
  fixed s = multiply(sine(shape->tex_ang - shape->ang), shrinking);
  fixed x_from_y = -multiply(s, divide(round.x, round.y));
  fixed y_from_x = multiply(s, divide(round.y, round.x));
  int32_t middle = (blit->source.width - 1) * TEXEL / 2;
  int width = (box.right - box.left + TEXTURE_CELLS - 1) / TEXTURE_CELLS;
  int height = (box.bottom - box.top + TEXTURE_CELLS - 1) / TEXTURE_CELLS;
  for (int row = 0; row <= TEXTURE_CELLS; row++) {
    for (int column = 0; column <= TEXTURE_CELLS; column++) {
      int32_t x =
          (box.left + column * width) * TEXEL + TEXEL / 2 - polygon->x / (SUBTEXELS / TEXEL);
      int32_t y = (box.top + row * height) * TEXEL + TEXEL / 2 - polygon->y / (SUBTEXELS / TEXEL);
      mesh[row][column] = (struct tmu_vertex){middle + multiply(x, c) + multiply(y, x_from_y),
                                              middle + multiply(x, y_from_x) + multiply(y, c)};
    }
  }
  box.right = box.left + TEXTURE_CELLS * width, box.bottom = box.top + TEXTURE_CELLS * height;
  blit_mesh(blit, mesh[0], TEXTURE_CELLS, box);
  blitter_wait();
}

static void draw_outline(const struct canvas *canvas, const struct shape_record *shape, int sides,
                         fixed share) {
  struct pen pen = milk_pen(canvas, shape->thick ? 2 : 1, shape->additive);
  struct colour colour = milk_colour(&shape->border_r, share);
  for (int i = 0; i <= sides; i++) corners[i].colour = colour;
  if (shape->thick) double_coat(corners, sides + 1, pen.additive);
  draw_path(canvas, &pen, corners, sides + 1);
}

static void draw_shape(const struct canvas *canvas, const struct shape_record *shape, fixed share,
                       const struct blit *texture) {
  struct spot centre = {2 * shape->x - ONE, 2 * shape->y - ONE};
  struct polygon polygon = polygon_at(canvas, centre, shape->rad);
  polygon.angle += (shape->ang & (ONE - 1)) + ONE / 8;
  polygon.sides = clamp(whole(shape->sides), 3, MAX_SIDES);
  polygon.centre = milk_colour(&shape->r, share);
  polygon.rim = milk_colour(&shape->r2, share);
  polygon.additive = shape->additive;
  polygon_corners(&polygon, corners);

  struct box box = bounds_of(canvas, polygon.sides);
  bool shows = polygon.centre.opacity || polygon.rim.opacity;
  int area = max(box.right - box.left, 0) * max(box.bottom - box.top, 0);
  if (shows && area && can_afford(area)) {
    if (shape->textured) {
      resample(texture, shape, &polygon, box);
      polygon.texture = texture->target.pixels;
    }
    draw_polygon(canvas, &polygon, corners);
  }
  if (shape->border_a > 0) draw_outline(canvas, shape, polygon.sides, share);
}

void milk_draw_shapes(const struct canvas *canvas, const struct scene *scene,
                      const struct figures *figures, uint16_t *previous, uint16_t *scratch) {
  struct blit texture = {{previous, canvas->size, canvas->size},
                         {scratch, canvas->size, canvas->size},
                         .wraps = scene->value[SLOT_WRAP] > HALF};
  for (int i = 0; i < CUSTOM_SHAPES; i++)
    for (int instance = 0; instance < figures->instances[i]; instance++)
      draw_shape(canvas, &figures->shapes[i][instance], scene->share, &texture);
}

void milk_darken_centre(const struct canvas *canvas, const struct scene *scene) {
  if (!scene->value[SLOT_DARKEN_CENTER]) return;
  struct polygon diamond = polygon_at(canvas, (struct spot){0, 0}, FIXED(0.05));
  diamond.sides = 4;
  diamond.centre.opacity = OPAQUE * 3 / 32 * scene->share >> 16;
  polygon_corners(&diamond, corners);
  draw_polygon(canvas, &diamond, corners);
}
