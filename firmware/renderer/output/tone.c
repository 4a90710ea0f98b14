#include "tone.h"

/* The tint drifts across the screen, so each of these tiles a side has tables of its own. */
enum { TINT_TILES = 16, CORNERS = 4, CHANNELS = 3, CURVE_STEPS = 256 };

static uint16_t red[32], green[64], blue[32];
/* The filters alone, from 256ths to 256ths. */
static uint16_t curve[CURVE_STEPS + 1];

bool tone_is_curved(const struct tone *tone) {
  return tone->tint > ONE / 64 || tone->brighten || tone->darken || tone->solarize || tone->invert;
}

static void fill_curve(const struct tone *tone) {
  for (int i = 0; i <= CURVE_STEPS; i++) {
    fixed level = i * (ONE / CURVE_STEPS);
    level = mix(level, ONE - multiply(ONE - level, ONE - level), tone->brighten);
    level = mix(level, multiply(level, level), tone->darken);
    level = mix(level, 2 * multiply(level, ONE - level), tone->solarize);
    curve[i] = mix(level, ONE - level, tone->invert) >> 8;
  }
}

static void fill_table(uint16_t *table, uint32_t top, int shift, fixed gain) {
  uint32_t step = (max(gain, 0) << 8) / top, level = HALF;
  for (uint32_t i = 0; i <= top; i++, level += step)
    table[i] = (curve[min(level >> 16, CURVE_STEPS)] * top + 128) >> 8 << shift;
}

/* Corners in the order bottom left, bottom right, top left, top right. */
static void corner_gains(const struct tone *tone, struct moment moment, int corner, fixed *gains) {
  fixed shade[CHANNELS] = {
      sine(TURNED(moment, 0.429) + TURNS(3) + corner * TURNS(21)),
      sine(TURNED(moment, 0.321) + TURNS(1) + corner * TURNS(13)),
      sine(TURNED(moment, 0.387) + TURNS(6) + corner * TURNS(9)),
  };
  fixed brightest = max(shade[0], max(shade[1], shade[2]));
  for (int i = 0; i < CHANNELS; i++) {
    fixed tinted = HALF + divide(2 * ONE + shade[i], 2 * ONE + brightest) / 2;
    gains[i] = multiply(mix(ONE, tinted, tone->tint), tone->gain);
  }
}

static __attribute__((noinline)) void look_up_row(const uint32_t *source, uint32_t *target,
                                                  const uint32_t *end) {
#pragma GCC unroll 2
  while (source != end) {
    uint32_t pair = *source++;
    uint32_t left = red[pair >> 27] | green[pair >> 21 & 63] | blue[pair >> 16 & 31];
    *target++ = left << 16 | red[pair >> 11 & 31] | green[pair >> 5 & 63] | blue[pair & 31];
  }
}

void tone_apply(const struct tone *tone, struct moment moment, struct surface source,
                uint16_t *target) {
  fixed corners[CORNERS][CHANNELS];
  for (int i = 0; i < CORNERS; i++) corner_gains(tone, moment, i, corners[i]);
  fill_curve(tone);

  uint32_t tiles = tone->tint ? TINT_TILES : 1, side = source.width / tiles;
  for (uint32_t tile = 0; tile < tiles * tiles; tile++) {
    uint32_t column = tile % tiles, row = tile / tiles;
    fixed across = (column * ONE + HALF) / tiles, down = (row * ONE + HALF) / tiles,
          gains[CHANNELS];
    for (int i = 0; i < CHANNELS; i++)
      gains[i] = mix(mix(corners[2][i], corners[3][i], across),
                     mix(corners[0][i], corners[1][i], across), down);
    fill_table(red, 31, 11, gains[0]);
    fill_table(green, 63, 5, gains[1]);
    fill_table(blue, 31, 0, gains[2]);
    for (uint32_t y = row * side; y < (row + 1) * side; y++) {
      uint32_t offset = y * source.width + column * side;
      const uint32_t *from = (const uint32_t *)(source.pixels + offset);
      look_up_row(from, (uint32_t *)(target + offset), from + side / 2);
    }
  }
}
