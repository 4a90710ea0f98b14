#include "decay.h"

/* Two pixels a word. Each of these picks three channels with five spare bits above each. */
#define EVEN_FIELDS 0x07e0f81fu
#define ODD_FIELDS 0x07c0f83fu
#define EVEN_ONES 0x00200801u
#define ODD_ONES 0x00400801u

enum { SCALE_BITS = 5, SCALE = 1 << SCALE_BITS, WORDS_AT_ONCE = 4, THRESHOLD_STEP = 13 };

static __attribute__((noinline)) void scale_row(uint32_t *word, uint32_t *end, uint32_t factor,
                                                uint32_t threshold) {
  uint32_t even[WORDS_AT_ONCE], odd[WORDS_AT_ONCE];
#pragma GCC unroll 4
  for (int i = 0; i < WORDS_AT_ONCE; i++) {
    /* The channels of one pixel share a threshold, so that grey stays grey. */
    uint32_t left = (threshold + 2 * i * THRESHOLD_STEP) % SCALE;
    uint32_t right = (left + THRESHOLD_STEP) % SCALE;
    even[i] = left * (EVEN_ONES & 0xffff0000) + right * (EVEN_ONES & 0xffff);
    odd[i] = left * (ODD_ONES - 1) + right;
  }
  for (; word != end; word += WORDS_AT_ONCE) {
#pragma GCC unroll 4
    for (int i = 0; i < WORDS_AT_ONCE; i++) {
      uint32_t pair = word[i];
      word[i] = (((pair & EVEN_FIELDS) * factor + even[i]) >> SCALE_BITS & EVEN_FIELDS) |
                (((pair >> SCALE_BITS & ODD_FIELDS) * factor + odd[i]) & ~EVEN_FIELDS);
    }
  }
}

void decay_canvas(const struct canvas *canvas, fixed kept) {
  /* A pass multiplies by a number of 32nds; what that leaves out is owed to the next frame. */
  static fixed owed;
  static uint32_t passes;
  owed += (ONE - kept) * SCALE;
  uint32_t loss = owed >> 16;
  owed &= ONE - 1;
  if (!loss) return;

  uint32_t *row = (uint32_t *)canvas->pixels, words = canvas->size / 2;
  passes++;
  for (int y = 0; y < canvas->size; y++, row += words)
    scale_row(row, row + words, SCALE - loss, passes * 19 + y * 7);
}
