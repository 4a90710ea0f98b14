/* What one frame has heard, measured as each dialect measures it. */
#pragma once
#include <board/ac97.h>

#include "../fixed.h"

/* A 24th of a second, which is what Flickernoise analyses, whatever our frame rate. */
#define HEARD_SAMPLES 2000
#define BANDS 3

/* Bass, middle and treble. */
struct levels {
  fixed now[BANDS], smoothed[BANDS];
};

struct sound {
  struct ac97_frame samples[HEARD_SAMPLES]; /* the newest last */
  struct levels absolute;                   /* Flickernoise's: energy, 0 in silence */
  struct levels relative;                   /* MilkDrop's: 1 is the recent average */
};

extern struct sound sound;

void absolute_levels_init(void);
void absolute_levels_update(void);
void relative_levels_update(uint32_t fps);

/* MilkDrop's view of the sound: full scale is 128, and each channel is an array of its own. */
#define WAVEFORM_SAMPLES 480
#define SPECTRUM_BINS 512

/* Shifted to match the last frame's, so that a steady tone stands still. */
void waveform_update(void);
const fixed *waveform(int channel);

/* Computed when it is first asked for after spectrum_forget(). */
const fixed *spectrum(int channel);
void spectrum_forget(void);
