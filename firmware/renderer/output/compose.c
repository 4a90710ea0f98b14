#include "compose.h"

#include <stdlib.h>

#include "../feedback.h"
#include "../link.h"
#include "tone.h"

/* Up to this gain, adding the picture to itself on the TMU is quicker than the CPU's tables. */
enum { MAX_TMU_GAIN = 4 * ONE, MAX_GAIN = 32 * ONE, MIRROR_X = 1, MIRROR_Y = 2 };

/* How much of the texture's width and height fills the target. Negative mirrors. */
struct view {
  fixed across, down;
};

struct layer {
  fixed weight;
  struct view view;
  bool wraps;
};

/* The picture itself and each scene's echo, with weights that add up to ONE. */
struct look {
  struct layer layers[1 + MAX_SCENES];
  int count;
  struct view view;
  struct tone tone;
};

static const struct view WHOLE = {ONE, ONE};

static int in_64ths(fixed value) {
  return (value * BLIT_FULL + HALF) >> 16;
}

/* A Flickernoise patch is made for 4:3. It fills another shape of screen by losing two edges. */
static struct view view_of(const struct scene *scene, struct surface screen) {
  if (scene->patch->is_milk) return WHOLE;
  return (struct view){min(divide(3 * screen.width, 4 * screen.height), ONE),
                       min(divide(4 * screen.height, 3 * screen.width), ONE)};
}

static struct layer echo_of(const struct scene *scene) {
  const fixed *value = scene->value;
  fixed extent = clamp(divide(ONE, value[SLOT_ECHO_ZOOM]), -4 * ONE, 4 * ONE);
  int mirror = whole(value[SLOT_ECHO_ORIENT]);
  if (mirror < 0 || (mirror > 3 && !scene->patch->is_milk)) mirror = 0;
  return (struct layer){
      multiply(clamp_unit(value[SLOT_ECHO_ALPHA]), scene->share),
      {mirror & MIRROR_X ? -extent : extent, mirror & MIRROR_Y ? -extent : extent},
      scene->patch->is_milk && value[SLOT_WRAP] > HALF && abs(extent) > ONE,
  };
}

static void add_scene(struct look *look, const struct scene *scene, struct surface screen) {
  const fixed *value = scene->value;
  fixed share = scene->share;
  struct view view = view_of(scene, screen);
  struct layer echo = echo_of(scene);
  if (in_64ths(echo.weight)) {
    look->layers[look->count++] = echo;
    look->layers[0].weight -= echo.weight;
  }
  look->view.across += multiply(view.across, share);
  look->view.down += multiply(view.down, share);
  /* With an echo, MilkDrop's gamma can only brighten. */
  look->tone.gain += multiply(clamp(value[SLOT_GAMMA], echo.weight ? ONE : 0, MAX_GAIN), share);
  look->tone.tint += multiply(clamp(value[SLOT_HUE_SHADER], 0, 2 * ONE), share);
  look->tone.brighten += value[SLOT_BRIGHTEN] ? share : 0;
  look->tone.darken += value[SLOT_DARKEN] ? share : 0;
  look->tone.solarize += value[SLOT_SOLARIZE] ? share : 0;
  look->tone.invert += value[SLOT_INVERT] ? share : 0;
}

/* Lines the centres of the target's pixels up with the middle of the source. */
static void span_of(int texels, fixed extent, int pixels, int *from, int *to) {
  /* The TMU cannot step across 2,048 texels or more. */
  int reach = clamp(multiply(texels * TEXEL / 2, extent), 1 - 1024 * TEXEL, 1024 * TEXEL - 1);
  int middle = (texels - 1) * TEXEL / 2 + reach / pixels;
  *from = middle - reach, *to = middle + reach;
}

static void draw_layer(struct blit blit, const struct layer *layer, struct view view) {
  struct box from;
  span_of(blit.source.width, multiply(layer->view.across, view.across), blit.target.width,
          &from.left, &from.right);
  span_of(blit.source.height, multiply(layer->view.down, view.down), blit.target.height, &from.top,
          &from.bottom);
  blit.wraps = layer->wraps;
  blit_box(&blit, from, box_of(blit.target));
}

/* Each layer is blended over those before it. */
static void mix_layers(const struct look *look, struct blit blit, struct view view) {
  fixed below = 0;
  for (const struct layer *layer = look->layers; layer != look->layers + look->count; layer++) {
    if (!in_64ths(layer->weight)) continue;
    below += layer->weight;
    blit.transparency = BLIT_FULL - in_64ths(divide(layer->weight, below));
    draw_layer(blit, layer, view);
  }
}

/* Each layer is added as often as its weight times the gain asks. */
static void add_layers(const struct look *look, struct blit blit) {
  for (const struct layer *layer = look->layers; layer != look->layers + look->count; layer++) {
    for (int left = in_64ths(multiply(layer->weight, look->tone.gain)); left > 0;
         left -= BLIT_FULL) {
      int missing = max(BLIT_FULL - left, 0);
      blit.dimming = blit.additive ? 0 : missing;
      blit.transparency = blit.additive ? missing : 0;
      draw_layer(blit, layer, WHOLE);
      blit.additive = true;
    }
  }
}

void compose(struct surface screen) {
  struct look look = {.layers = {{ONE, WHOLE, false}}, .count = 1};
  for (int i = 0; i < cast.count; i++) add_scene(&look, &cast.scenes[i], screen);
  struct surface picture = feedback_picture();
  struct blit to_scratch = {.source = picture, .target = feedback_scratch(0)};
  bool has_echo = look.count > 1, is_curved = tone_is_curved(&look.tone);
  fixed brightness = CONTROLS->fade;

  if (is_curved || look.tone.gain > MAX_TMU_GAIN) {
    if (has_echo) mix_layers(&look, to_scratch, WHOLE);
    blitter_wait();
    tone_apply(&look.tone, cast.scenes[0].moment, has_echo ? to_scratch.target : picture,
               feedback_scratch(1).pixels);
    picture = feedback_scratch(1);
  } else if (in_64ths(look.tone.gain) > BLIT_FULL) {
    add_layers(&look, to_scratch);
    picture = to_scratch.target;
  } else {
    brightness = multiply(brightness, min(look.tone.gain, ONE));
    if (has_echo && screen.width * screen.height > 2 * picture.width * picture.height) {
      mix_layers(&look, to_scratch, WHOLE);
      picture = to_scratch.target;
    }
  }

  if (picture.pixels != to_scratch.source.pixels) look.count = 1, look.layers[0].weight = ONE;
  struct blit to_screen = {picture, screen, .dimming = BLIT_FULL - in_64ths(brightness)};
  mix_layers(&look, to_screen, look.view);
}
