/* Flickernoise's analysis: three 128-tap FIR filters, read at every eighth sample. */
#include "sound.h"

enum { TAPS = 128, DECIMATION = 8 };

static const uint32_t band_edges_hz[BANDS + 1] = {0, 150, 600, 2900};
static const uint32_t energy_of_level_one[BANDS] = {1200000, 400000, 252000};

/* The filters are symmetric: these are the taps from the middle outward, in 15 bits. */
static int32_t taps[TAPS / 2][BANDS];
/* The filters start each frame empty, which is what the leading zeros stand for. */
static int32_t mono[TAPS + HEARD_SAMPLES];

/* An ideal low-pass filter, cut off square, at `distance` half samples from its middle. */
static int32_t low_pass_tap(uint32_t hz, uint32_t distance) {
  fixed turns = (hz * distance % (2 * AC97_RATE)) * (ONE / 128) / (2 * AC97_RATE / 128);
  return (multiply(sine(turns), FIXED(2 / 3.14159265)) / (int32_t)distance + 1) >> 1;
}

void absolute_levels_init(void) {
  for (int i = 0; i < TAPS / 2; i++)
    for (int band = 0; band < BANDS; band++)
      taps[i][band] = low_pass_tap(band_edges_hz[band + 1], 2 * i + 1) -
                      low_pass_tap(band_edges_hz[band], 2 * i + 1);
}

/* Samples keep 14 bits, so that the sums cannot overflow. */
static uint32_t energy_of(int32_t sum) {
  int32_t output = sum >> 14;
  return (uint32_t)(output * output) >> 13;
}

void absolute_levels_update(void) {
  for (int i = 0; i < HEARD_SAMPLES; i++)
    mono[TAPS + i] = (sound.samples[i].left + sound.samples[i].right) >> 3;

  uint32_t energy[BANDS] = {0};
  for (int end = DECIMATION; end <= HEARD_SAMPLES; end += DECIMATION) {
    const int32_t *middle = mono + end + TAPS / 2;
    int32_t bass = 0, mid = 0, treble = 0;
#pragma GCC unroll 8
    for (int i = 0; i < TAPS / 2; i++) {
      int32_t pair = middle[i] + middle[-1 - i];
      bass += pair * taps[i][0], mid += pair * taps[i][1], treble += pair * taps[i][2];
    }
    energy[0] += energy_of(bass), energy[1] += energy_of(mid), energy[2] += energy_of(treble);
  }

  struct levels *levels = &sound.absolute;
  for (int band = 0; band < BANDS; band++) {
    levels->now[band] = divide(energy[band], energy_of_level_one[band]);
    levels->smoothed[band] = mix(levels->smoothed[band], levels->now[band], FIXED(0.4));
  }
}
