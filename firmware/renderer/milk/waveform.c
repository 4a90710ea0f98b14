/* MilkDrop's eight wave modes. */
#include <stdlib.h>

#include "../sound/sound.h"
#include "stroke.h"

enum { MODES = 8, RING_POINTS = 240, LINE_POINTS = 213, LAG = 32 };
enum { LINE_START = (WAVEFORM_SAMPLES - LINE_POINTS) / 2 };

struct wave {
  const struct scene *scene;
  struct spot centre, round;
  fixed mystery;
};

/* Scaled and smoothed. The modes that look ahead of the last sample find silence there. */
static fixed left[WAVEFORM_SAMPLES + LAG], right[WAVEFORM_SAMPLES + LAG];
static struct spot spots[WAVEFORM_SAMPLES];
static struct point points[2 * WAVEFORM_SAMPLES];

static void load_samples(fixed *samples, int channel, const fixed *value) {
  const fixed *heard = waveform(channel);
  fixed scale = value[SLOT_WAVE_SCALE], fresh = ONE - clamp_unit(value[SLOT_WAVE_SMOOTHING]);
  fixed smoothed = heard[0];
  for (int i = 0; i < WAVEFORM_SAMPLES; i++) {
    smoothed = mix(smoothed, heard[i], fresh);
    samples[i] = clamp(multiply(smoothed >> 7, scale), -100 * ONE, 100 * ONE);
  }
}

static struct spot about_centre(const struct wave *wave, fixed x, fixed y) {
  return (struct spot){wave->centre.x + multiply(x, wave->round.x),
                       wave->centre.y + multiply(y, wave->round.y)};
}

static struct spot polar(const struct wave *wave, fixed radius, fixed turns) {
  return about_centre(wave, multiply(radius, cosine(turns)), multiply(radius, sine(turns)));
}

static fixed wrapped_mystery(const struct wave *wave) {
  return abs(wave->mystery) <= ONE ? wave->mystery : ((wave->mystery + ONE) & (2 * ONE - 1)) - ONE;
}

static int ring(const struct wave *wave) {
  enum { START = RING_POINTS / 2, SEAM = RING_POINTS / 10 };
  fixed turned = TURNED(wave->scene->moment, 0.2);
  for (uint32_t i = 0; i < RING_POINTS; i++) {
    fixed sample = right[START + i];
    /* The start fades in from the samples that follow the end, which hides the seam. */
    if (i < SEAM)
      sample = mix(right[START + RING_POINTS + i], sample, HALF - cosine(i * HALF / SEAM) / 2);
    fixed radius = HALF + multiply(sample, FIXED(0.4)) + wrapped_mystery(wave);
    spots[i] = polar(wave, radius, turned + i * ONE / (RING_POINTS - 1));
  }
  return RING_POINTS;
}

static int orbit(const struct wave *wave) {
  fixed turned = TURNED(wave->scene->moment, 2.3);
  for (int i = 0; i < RING_POINTS; i++) {
    fixed radius = FIXED(0.53) + multiply(right[i], FIXED(0.43)) + wrapped_mystery(wave);
    spots[i] = polar(wave, radius, turned + left[i + LAG] / 4);
  }
  return RING_POINTS;
}

static int scope(const struct wave *wave) {
  for (int i = 0; i < WAVEFORM_SAMPLES; i++) spots[i] = about_centre(wave, right[i], left[i + LAG]);
  return WAVEFORM_SAMPLES;
}

/* A line across the screen, drawn by a pen that has momentum. */
static int scribble(const struct wave *wave) {
  fixed momentum = FIXED(0.7) + wrapped_mystery(wave) / 4;
  for (uint32_t i = 0; i < LINE_POINTS; i++) {
    fixed x = wave->centre.x - ONE + 2 * i * ONE / LINE_POINTS +
              multiply(right[LINE_START + i + 25], FIXED(0.44));
    fixed y = wave->centre.y + multiply(left[LINE_START + i], FIXED(0.47));
    if (i > 1) {
      x = mix(x, 2 * spots[i - 1].x - spots[i - 2].x, momentum);
      y = mix(y, 2 * spots[i - 1].y - spots[i - 2].y, momentum);
    }
    spots[i] = (struct spot){x, y};
  }
  return LINE_POINTS;
}

static int squared_scope(const struct wave *wave) {
  fixed turned = TURNED(wave->scene->moment, 0.3), c = cosine(turned), s = sine(turned);
  for (int i = 0; i < WAVEFORM_SAMPLES; i++) {
    fixed x = multiply(right[i], left[i + LAG]) + multiply(left[i], right[i + LAG]);
    fixed y = multiply(right[i], right[i]) - multiply(left[i + LAG], left[i + LAG]);
    spots[i] = about_centre(wave, multiply(x, c) - multiply(y, s), multiply(x, s) + multiply(y, c));
  }
  return WAVEFORM_SAMPLES;
}

/* Narrows a range of distances along a line to where one coordinate is just beyond the screen. */
static void keep_near_screen(fixed origin, fixed direction, fixed *from, fixed *to) {
  if (abs(direction) < 16) return;
  fixed a = divide(FIXED(-1.1) - origin, direction), b = divide(FIXED(1.1) - origin, direction);
  *from = max(*from, min(a, b));
  *to = min(*to, max(a, b));
}

/* A line at the angle that the mystery sets, shifted sideways by wave_x and by `apart`. */
static int straight_line(const struct wave *wave, const fixed *samples, fixed apart) {
  fixed c = cosine(wave->mystery / 4), s = sine(wave->mystery / 4);
  struct spot origin = {-multiply(wave->centre.x, s), multiply(wave->centre.x, c)};
  fixed from = -3 * ONE, to = 3 * ONE;
  keep_near_screen(origin.x, c, &from, &to);
  keep_near_screen(origin.y, s, &from, &to);
  if (from >= to) return 0;
  for (uint32_t i = 0; i < LINE_POINTS; i++) {
    fixed along = from + (to - from) * i / LINE_POINTS, aside = samples[LINE_START + i] / 4 + apart;
    spots[i] = (struct spot){origin.x + multiply(along, c) - multiply(aside, s),
                             origin.y + multiply(along, s) + multiply(aside, c)};
  }
  return LINE_POINTS;
}

static fixed opacity_of(const fixed *value, int mode) {
  const fixed *level = sound.relative.now;
  fixed opacity = clamp(value[SLOT_WAVE_A], -200 * ONE, 200 * ONE), treble = min(level[2], 8 * ONE);
  if (mode == 1) opacity += opacity / 4;
  if (mode == 2 || mode == 5) opacity = multiply(opacity, FIXED(0.09));
  if (mode == 3) opacity = multiply(multiply(opacity, FIXED(0.195)), multiply(treble, treble));
  if (value[SLOT_WAVE_FADE]) {
    fixed volume = (level[0] + level[1] + level[2]) / 3, start = value[SLOT_WAVE_FADE_START];
    fixed gain = divide(volume - start, value[SLOT_WAVE_FADE_END] - start);
    opacity = multiply(opacity, clamp(gain, -12 * ONE, 12 * ONE));
  }
  return clamp_unit(opacity);
}

static struct colour colour_of(const struct scene *scene, int mode) {
  const fixed *value = scene->value;
  fixed rgba[4] = {clamp_unit(value[SLOT_WAVE_R]), clamp_unit(value[SLOT_WAVE_G]),
                   clamp_unit(value[SLOT_WAVE_B]), opacity_of(value, mode)};
  fixed brightest = max(rgba[0], max(rgba[1], rgba[2]));
  if (value[SLOT_WAVE_BRIGHTEN] && brightest > FIXED(0.01))
    for (int i = 0; i < 3; i++) rgba[i] = divide(rgba[i], brightest);
  return milk_colour(rgba, scene->share);
}

static void stroke(const struct canvas *canvas, const fixed *value, struct colour colour,
                   int count) {
  bool dots = value[SLOT_WAVE_USEDOTS], thick = dots || value[SLOT_WAVE_THICK];
  struct pen pen = milk_pen(canvas, thick ? 2 : 1, value[SLOT_WAVE_ADDITIVE]);
  for (int i = 0; i < count; i++) points[i] = point_at(canvas, spots[i], colour);
  if (thick && !dots) double_coat(points, count, pen.additive);
  (dots ? draw_dots : draw_path)(canvas, &pen, points, smooth_path(points, count));
}

void milk_draw_waveform(const struct canvas *canvas, const struct scene *scene) {
  static int (*const plain_modes[])(const struct wave *) = {ring,  orbit,    scope,
                                                            scope, scribble, squared_scope};
  const fixed *value = scene->value;
  int mode = whole(value[SLOT_WAVE_MODE]) % MODES;
  struct colour colour = colour_of(scene, mode);
  if (mode < 0 || !colour.opacity) return;
  load_samples(left, 0, value);
  load_samples(right, 1, value);
  struct wave wave = {scene,
                      {2 * value[SLOT_WAVE_X] - ONE, 2 * value[SLOT_WAVE_Y] - ONE},
                      roundness(),
                      value[SLOT_WAVE_MYSTERY]};
  if (mode < 6) {
    stroke(canvas, value, colour, plain_modes[mode](&wave));
    return;
  }
  fixed apart = mode == 7 ? multiply(value[SLOT_WAVE_Y], value[SLOT_WAVE_Y]) : 0;
  stroke(canvas, value, colour, straight_line(&wave, left, apart));
  if (mode == 7) stroke(canvas, value, colour, straight_line(&wave, right, -apart));
}
