/* Flickernoise draws wave modes 2 to 6, from every fourth sample. The others draw nothing. */
#include "../draw/lines.h"
#include "../sound/sound.h"
#include "fnp.h"

enum { SCOPE_POINTS = 32, LINE_POINTS = 64, STRIDE = 4, OPACITY_BOOST = 100 };

/* Positions here run from 0 to ONE across the texture. */
struct spot {
  fixed x, y;
};

static const struct ac97_frame *sample(int index) {
  return &sound.samples[HEARD_SAMPLES - 1 - STRIDE * LINE_POINTS + index];
}

static fixed left(int index) {
  return sample(index)->left * 2;
}

static fixed right(int index) {
  return sample(index)->right * 2;
}

static struct spot about_centre(const fixed *value, fixed x, fixed y) {
  fixed scale = value[SLOT_WAVE_SCALE] / 2;
  return (struct spot){value[SLOT_WAVE_X] + multiply(x, scale),
                       value[SLOT_WAVE_Y] + multiply(y, scale)};
}

static struct spot spot_of(const struct scene *scene, int mode, int point) {
  const fixed *value = scene->value;
  fixed height = multiply(value[SLOT_WAVE_SCALE], FIXED(20.0 / FNP_TEXTURE_SIZE));
  int at = STRIDE * point;
  if (mode == 4) {
    fixed now = left(at + STRIDE), change = now - left(at + STRIDE - 1);
    return (struct spot){(point + 1) * FIXED(4.0 / 505) + multiply(change, height),
                         value[SLOT_WAVE_X] + multiply(now, height)};
  }
  if (mode == 5) {
    fixed a = left(at), b = right(at + 32), angle = TURNED(scene->moment, 0.3);
    fixed x = 2 * multiply(a, b), y = multiply(a, a) - multiply(b, b);
    return about_centre(value, multiply(x, cosine(angle)) - multiply(y, sine(angle)),
                        multiply(x, sine(angle)) + multiply(y, cosine(angle)));
  }
  if (mode == 6)
    return (struct spot){point * (ONE / LINE_POINTS),
                         ONE - value[SLOT_WAVE_X] + multiply(left(at), height)};
  return about_centre(value, left(at), right(at + 16));
}

static struct colour colour_of(const struct scene *scene, int mode) {
  const fixed *value = scene->value;
  fixed opacity = clamp(value[SLOT_WAVE_A], 0, 100 * ONE);
  fixed treble = min(sound.absolute.now[2], 16 * ONE);
  if (mode == 2 || mode == 5) opacity = multiply(opacity, FIXED(0.09));
  if (mode == 3) opacity = multiply(multiply(opacity, FIXED(0.195)), multiply(treble, treble));

  fixed rgb[3] = {value[SLOT_WAVE_R], value[SLOT_WAVE_G], value[SLOT_WAVE_B]};
  fixed brightest = max(rgb[0], max(rgb[1], rgb[2]));
  if (value[SLOT_WAVE_BRIGHTEN] && brightest > 0)
    for (int i = 0; i < 3; i++) rgb[i] = divide(rgb[i], brightest);
  return fnp_colour(rgb, fnp_opacity(scene, opacity, OPACITY_BOOST));
}

static int32_t on_canvas(const struct canvas *canvas, fixed position) {
  return clamp(position, -256 * ONE, 256 * ONE) * (canvas->size / SUBTEXELS);
}

void fnp_draw_wave(const struct canvas *canvas, const struct scene *scene) {
  const fixed *value = scene->value;
  int mode = whole(value[SLOT_WAVE_MODE]);
  if (mode < 2 || mode > 6) return;
  struct colour colour = colour_of(scene, mode);
  if (!colour.opacity) return;

  struct point points[LINE_POINTS];
  int count = mode == 4 || mode == 6 ? LINE_POINTS : SCOPE_POINTS;
  for (int i = 0; i < count; i++) {
    struct spot spot = spot_of(scene, mode, i);
    points[i] = (struct point){on_canvas(canvas, spot.x), on_canvas(canvas, spot.y), colour};
  }
  int32_t texel = canvas->size * SUBTEXELS / FNP_TEXTURE_SIZE;
  int32_t thickness = value[SLOT_WAVE_THICK] ? 2 * texel : texel;
  struct pen pen = {thickness, thickness, .additive = value[SLOT_WAVE_ADDITIVE], .crisp = true,
                    .dash = value[SLOT_WAVE_USEDOTS] ? 2 * texel / SUBTEXELS : 0};
  blitter_wait();
  draw_path(canvas, &pen, points, count);
}
