#include <stdlib.h>

#include "sound.h"

enum { MAX_SHIFT = 96, COMPARE_FROM = 160, COMPARE_TO = 320, COMPARE_STRIDE = 8 };

static fixed channels[2][WAVEFORM_SAMPLES];

static inline fixed sample_at(int place, int channel) {
  const struct ac97_frame *frame = &sound.samples[place];
  return (channel ? frame->right : frame->left) * 256;
}

static int best_start(int channel) {
  int best = 0;
  uint32_t least = UINT32_MAX;
  for (int shift = 0; shift < MAX_SHIFT; shift += 2) {
    int start = HEARD_SAMPLES - WAVEFORM_SAMPLES - shift;
    uint32_t difference = 0;
    for (int i = COMPARE_FROM; i < COMPARE_TO; i += COMPARE_STRIDE)
      difference += abs(sample_at(start + i, channel) - channels[channel][i]);
    if (difference < least) least = difference, best = start;
  }
  return best;
}

void waveform_update(void) {
  /* One shift for both channels, since several wave modes plot one against the other. */
  int start = best_start(0);
  for (int channel = 0; channel < 2; channel++)
    for (int i = 0; i < WAVEFORM_SAMPLES; i++) channels[channel][i] = sample_at(start + i, channel);
}

const fixed *waveform(int channel) {
  return channels[channel];
}
