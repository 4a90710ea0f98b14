/*
 * MilkDrop's levels: each band's loudness over its own recent average. The bands come from
 * filters over the whole frame and not from one short FFT, so that no drum hit goes unheard.
 */
#include <stdlib.h>

#include "sound.h"

/* A second-order state-variable filter. Its frequency is 2 sin(pi * hz / 48000), in 10 bits. */
struct filter {
  int32_t low, band;
};

enum { AT_320_HZ = 43, AT_2800_HZ = 373, DAMPING = 1448 };
/* Loudness is a mean amplitude in 64ths of a 16-bit step. Below this, a band is silent. */
enum { SILENCE = 64, LOUDNESS_BITS = 4 };

/* The share of the way to the new loudness that an average moves in one frame. */
struct pace {
  uint32_t fps;
  fixed rising, falling, slow;
};

/* 0.8, 0.5 and 0.008 at 30 frames a second, and the same per second at the other rates. */
static const struct pace paces[] = {
    {24, FIXED(0.8663), FIXED(0.5796), FIXED(0.00999)},
    {30, FIXED(0.8), FIXED(0.5), FIXED(0.008)},
    {60, FIXED(0.5528), FIXED(0.2929), FIXED(0.00401)},
};

static struct filter filters[3];
static int32_t quick_average[BANDS], slow_average[BANDS];
static uint32_t frames_heard[BANDS];

/* Returns the high-pass output. */
static inline int32_t filter_step(struct filter *filter, int32_t input, int32_t frequency) {
  filter->low += (filter->band * frequency + 512) >> 10;
  int32_t high = input - filter->low - (filter->band * DAMPING >> 10);
  filter->band += (high * frequency + 512) >> 10;
  return high;
}

static void measure(int count, int32_t loudness[BANDS]) {
  struct filter lower = filters[0], lower_again = filters[1], upper = filters[2];
  uint32_t sums[BANDS] = {0};
  for (int i = HEARD_SAMPLES - count; i < HEARD_SAMPLES; i++) {
    int32_t sample = (sound.samples[i].left + sound.samples[i].right) * 2;
    /* Twice, since a bass drum is far louder than what lies above it. */
    int32_t rest = filter_step(&lower_again, filter_step(&lower, sample, AT_320_HZ), AT_320_HZ);
    sums[2] += abs(filter_step(&upper, rest, AT_2800_HZ));
    sums[1] += abs(upper.low);
    sums[0] += abs(lower.low);
  }
  filters[0] = lower, filters[1] = lower_again, filters[2] = upper;
  /* The filters' rounding leaves a few steps behind in silence. */
  for (int band = 0; band < BANDS; band++)
    loudness[band] = max(sums[band] / count - 32, 0) << LOUDNESS_BITS;
}

void relative_levels_update(uint32_t fps) {
  const struct pace *pace = &paces[fps > 24 ? fps > 30 ? 2 : 1 : 0];
  int32_t loudness[BANDS];
  measure(AC97_RATE / pace->fps, loudness);
  for (int band = 0; band < BANDS; band++) {
    int32_t now = loudness[band], *quick = &quick_average[band], *slow = &slow_average[band];
    /* A sound that has just begun is compared with its own mean so far. */
    if (*slow < SILENCE) frames_heard[band] = 0, *quick = now;
    *quick = mix(*quick, now, now > *quick ? pace->rising : pace->falling);
    *slow = mix(*slow, now, max(pace->slow, ONE / ++frames_heard[band]));
    sound.relative.now[band] = *slow < SILENCE ? ONE : divide(now, *slow);
    sound.relative.smoothed[band] = *slow < SILENCE ? ONE : divide(*quick, *slow);
  }
}
