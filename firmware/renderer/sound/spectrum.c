/* MilkDrop's spectrum: the last 576 samples under a Hann window, with the treble lifted. */
#include <stdlib.h>

#include "sound.h"

enum { WINDOW = 576, POINTS = 2 * SPECTRUM_BINS };

struct complex {
  int32_t real, imaginary;
};

static struct complex points[POINTS];
static fixed bins[2][SPECTRUM_BINS];
static bool is_current;

/* Left is the real part and right the imaginary one, so one transform serves both. */
static void load_window(void) {
  const struct ac97_frame *sample = &sound.samples[HEARD_SAMPLES - WINDOW];
  for (int i = 0; i < POINTS; i++) points[i] = (struct complex){0, 0};
  for (uint32_t i = 0, reversed = 0; i < WINDOW; i++, sample++) {
    int32_t weight = (ONE - cosine(i * ONE / WINDOW)) >> 3;
    points[reversed] = (struct complex){(sample[-1].left + sample->left) * weight >> 15,
                                        (sample[-1].right + sample->right) * weight >> 15};
    uint32_t bit = POINTS / 2;
    for (; reversed & bit; bit >>= 1) reversed ^= bit;
    reversed |= bit;
  }
}

static void transform(void) {
  for (uint32_t half = 1; half < POINTS; half *= 2) {
    for (uint32_t k = 0; k < half; k++) {
      fixed c = cosine(k * HALF / half), s = sine(k * HALF / half);
      for (struct complex *a = points + k; a < points + POINTS; a += 2 * half) {
        struct complex *b = a + half;
        int32_t real = multiply(b->real, c) + multiply(b->imaginary, s);
        int32_t imaginary = multiply(b->imaginary, c) - multiply(b->real, s);
        *b = (struct complex){a->real - real, a->imaginary - imaginary};
        *a = (struct complex){a->real + real, a->imaginary + imaginary};
      }
    }
  }
}

/* Within 3%. */
static int32_t magnitude(int32_t real, int32_t imaginary) {
  int32_t larger = max(abs(real), abs(imaginary)), smaller = min(abs(real), abs(imaginary));
  return max(larger, larger - (larger >> 3) + (smaller >> 1));
}

static void compute(void) {
  load_window();
  transform();
  /* -0.02 ln(1 - bin / 512), summed up from its slope, in 24 bits. */
  uint32_t lift = 0;
  for (uint32_t bin = 0; bin < SPECTRUM_BINS; bin++) {
    struct complex a = points[bin], b = points[(POINTS - bin) % POINTS];
    bins[0][bin] = multiply(magnitude(a.real + b.real, a.imaginary - b.imaginary) / 2, lift);
    bins[1][bin] = multiply(magnitude(a.real - b.real, a.imaginary + b.imaginary) / 2, lift);
    lift += FIXED(0.02 * 256 * 2) / (2 * (SPECTRUM_BINS - bin) - 1);
  }
}

const fixed *spectrum(int channel) {
  if (!is_current) compute();
  is_current = true;
  return bins[channel];
}

void spectrum_forget(void) {
  is_current = false;
}
