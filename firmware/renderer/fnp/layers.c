#include <board/vga.h>

#include "../inputs/camera.h"
#include "fnp.h"

enum { MAX_DOT_SIZE = 10, MAX_DOTS_A_SIDE = 256, MAX_BORDER = 30, BORDER_BOOST = 80 };
enum { IMAGE_LAYERS = 2, IMAGE_LAYER_SLOTS = SLOT_IMAGE2_A - SLOT_IMAGE1_A };

static int quantised(fixed channel, uint32_t top) {
  return ((clamp_unit(channel) * top >> 16) * 255 + top - 1) / top;
}

struct colour fnp_colour(const fixed *rgb, int opacity) {
  return (struct colour){quantised(rgb[0], 31), quantised(rgb[1], 63), quantised(rgb[2], 31),
                         opacity * (OPAQUE / BLIT_FULL)};
}

int fnp_opacity(const struct scene *scene, fixed opacity, int scale) {
  return min(clamp_unit(opacity) * scale >> 16, BLIT_FULL) * scene->share >> 16;
}

/* A length in Flickernoise's texels, in the canvas's. */
static int scaled(const struct canvas *canvas, int length) {
  return (length * canvas->size + FNP_TEXTURE_SIZE / 2) / FNP_TEXTURE_SIZE;
}

static int dot_position(int index, fixed offset, fixed count, int size) {
  fixed place = clamp_unit(offset + min(divide(index * ONE, count), 8192 * ONE));
  return min(place * size >> 16, size - 1);
}

static void draw_motion_dots(const struct canvas *canvas, const struct scene *scene) {
  const fixed *value = scene->value;
  struct colour colour = fnp_colour(value + SLOT_MV_R, fnp_opacity(scene, value[SLOT_MV_A], 64));
  if (!colour.opacity || value[SLOT_MV_X] <= 0 || value[SLOT_MV_Y] <= 0) return;
  struct ink ink = ink_of(&colour, colour.opacity, false);
  int dot = clamp(whole(value[SLOT_MV_L]), 1, MAX_DOT_SIZE);
  int width = scaled(canvas, dot | 1), height = scaled(canvas, dot);
  fixed across = min(value[SLOT_MV_X], MAX_DOTS_A_SIDE * ONE);
  fixed down = min(value[SLOT_MV_Y], MAX_DOTS_A_SIDE * ONE);
  blitter_wait();
  for (int row = 0; row < whole(down + ONE + HALF); row++) {
    int top = dot_position(row, value[SLOT_MV_DY], down, canvas->size) - height / 2;
    for (int column = 0; column < whole(across + ONE + HALF); column++) {
      int left = dot_position(column, value[SLOT_MV_DX], across, canvas->size) - width / 2;
      canvas_fill(canvas, (struct box){left, top, left + width, top + height}, ink);
    }
  }
}

/* `border` is its five slots: size, red, green, blue and opacity. Returns where it ends. */
static int draw_border(const struct canvas *canvas, const struct scene *scene, const fixed *border,
                       int outer) {
  int inner = outer + scaled(canvas, min(clamp_unit(border[0]) >> 8, MAX_BORDER));
  struct colour colour = fnp_colour(border + 1, 0);
  struct box sides[4];
  frame_sides(canvas->size, outer, inner, sides);
  for (int i = 0; i < 4; i++)
    blit_fill(surface_of(canvas), sides[i], RGB565(colour.red, colour.green, colour.blue),
              fnp_opacity(scene, border[4], BORDER_BOOST));
  return inner;
}

static void add_picture(const struct canvas *canvas, struct surface picture, struct box to,
                        int opacity) {
  struct blit blit = {picture, surface_of(canvas), .transparency = BLIT_FULL - opacity,
                      .additive = true};
  if (picture.pixels && opacity > 1) blit_box(&blit, texels_of(picture), to);
}

static void draw_image(const struct canvas *canvas, const struct scene *scene, int layer) {
  const fixed *value = scene->value + layer * IMAGE_LAYER_SLOTS;
  uint32_t index = whole(value[SLOT_IMAGE1_INDEX]);
  if (index >= scene->patch->image_count) return;
  const struct image *image = &scene->patch->images[index];
  /* The texture is shown at 4:3, so an image is drawn that much taller. */
  int width = multiply(scaled(canvas, image->natural_width), value[SLOT_IMAGE1_ZOOM]);
  int height = multiply(scaled(canvas, image->natural_height), value[SLOT_IMAGE1_ZOOM]) * 4 / 3;
  int left = multiply(canvas->size, value[SLOT_IMAGE1_X]) - width / 2;
  int top = multiply(canvas->size, value[SLOT_IMAGE1_Y]) - height / 2;
  add_picture(canvas, (struct surface){image->pixels, image->width, image->height},
              (struct box){left, top, left + width, top + height},
              fnp_opacity(scene, value[SLOT_IMAGE1_A], 64));
}

void fnp_draw(const struct canvas *dithered, const struct scene *scene) {
  struct canvas canvas = {dithered->pixels, dithered->size, .dither_mask = 0};
  draw_motion_dots(&canvas, scene);
  int outer_border = draw_border(&canvas, scene, scene->value + SLOT_OB_SIZE, 0);
  draw_border(&canvas, scene, scene->value + SLOT_IB_SIZE, outer_border);
  fnp_draw_wave(&canvas, scene);

  int video = fnp_opacity(scene, scene->value[SLOT_VIDEO_A], 64);
  struct surface field = video ? camera_field() : (struct surface){0};
  for (int left = CAMERA_GAIN * video; left > 0; left -= BLIT_FULL)
    add_picture(&canvas, field, box_of(surface_of(&canvas)), min(left, BLIT_FULL));
  for (int layer = 0; layer < IMAGE_LAYERS; layer++) draw_image(&canvas, scene, layer);
}
