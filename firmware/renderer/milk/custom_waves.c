#include "../sound/sound.h"
#include "stroke.h"

static struct point points[2 * MAX_POINTS];

/* Fills in one channel's value of each point. `values` steps from record to record. */
static void load_channel(const struct wave_record *wave, int channel, int count, fixed scale,
                         fixed *values) {
  enum { STRIDE = sizeof(struct point_record) / sizeof(fixed) };
  const fixed *source = wave->spectrum ? spectrum(channel) : waveform(channel);
  int length = wave->spectrum ? SPECTRUM_BINS : WAVEFORM_SAMPLES;
  int apart = clamp(whole(wave->sep), -length, length);
  /* A spectrum is stretched over the points; a waveform is cut, its channels `sep` apart. */
  int start = wave->spectrum ? 0 : max((length - count) / 2, 0) + (channel ? apart : -apart) / 2;
  fixed step = wave->spectrum ? divide(length - apart, count) : min(divide(length, count), ONE);
  fixed fresh = ONE - 2 * square_root(multiply(clamp_unit(wave->smoothing), FIXED(0.98)) << 14);

  fixed smoothed = source[clamp(start, 0, length - 1)];
  for (int i = 0; i < count; i++) {
    smoothed = mix(smoothed, source[clamp(start + (i * step >> 16), 0, length - 1)], fresh);
    values[i * STRIDE] = smoothed;
  }
  fixed unit = wave->spectrum ? FIXED(0.15 * 16) : FIXED(0.004 * 16);
  for (int i = count - 1; i >= 0; i--) {
    smoothed = mix(smoothed, values[i * STRIDE], fresh);
    values[i * STRIDE] = multiply(multiply(smoothed, unit) >> 4, scale);
  }
}

void milk_evaluate_waves(const struct scene *scene, struct figures *figures) {
  for (int i = 0; i < CUSTOM_WAVES; i++) {
    struct wave_record *wave = &figures->waves[i];
    struct point_record *records = figures->points[i];
    figures->point_counts[i] = 0;
    if (!patch_call(scene->patch, ENTRY_WAVE + i, wave, 0, 0)) continue;
    int count = min(whole(wave->samples), MAX_POINTS);
    if (count < (wave->dots ? 1 : 2)) continue;
    fixed scale = multiply(wave->scaling, scene->value[SLOT_WAVE_SCALE]);
    load_channel(wave, 0, count, scale, &records->value1);
    load_channel(wave, 1, count, scale, &records->value2);
    figures->point_counts[i] = patch_call(scene->patch, ENTRY_POINTS + i, records, count, 0);
  }
}

void milk_draw_waves(const struct canvas *canvas, const struct scene *scene,
                     const struct figures *figures) {
  /* The square from 0 to 1 covers the screen's longer side. */
  struct spot round = roundness(), stretch = {divide(2 * ONE, round.y), divide(2 * ONE, round.x)};
  for (int i = 0; i < CUSTOM_WAVES; i++) {
    const struct wave_record *wave = &figures->waves[i];
    int count = figures->point_counts[i];
    for (int j = 0; j < count; j++) {
      const struct point_record *record = &figures->points[i][j];
      struct spot spot = {multiply(record->x - HALF, stretch.x),
                          multiply(record->y - HALF, stretch.y)};
      points[j] = point_at(canvas, spot, milk_colour(&record->r, scene->share));
    }
    struct pen pen = milk_pen(canvas, wave->thick ? 2 : 1, wave->additive);
    if (wave->dots) {
      draw_dots(canvas, &pen, points, count);
    } else {
      if (wave->thick) double_coat(points, count, pen.additive);
      draw_path(canvas, &pen, points, smooth_path(points, count));
    }
  }
}
