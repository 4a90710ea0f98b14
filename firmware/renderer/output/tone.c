#include "tone.h"

#include <board/memory.h>

/* The tint drifts across the screen, so each of these tiles a side has tables of its own. */
enum { TINT_TILES = 16, CORNERS = 4, CHANNELS = 3, CURVE_STEPS = 256, WORDS_AT_ONCE = 4 };

/* For each channel: the filters alone, from 256ths to its bits in a pixel. */
static uint16_t curves[CHANNELS][CURVE_STEPS + 1];
/* The same with a gain in front, from the channel's own steps. */
static struct tables {
  uint16_t red[32], green[64], blue[32];
} tables;
/* Without a tint, one table serves the whole picture, and may as well hold every colour. */
static union {
  uint16_t single[1 << 16];
  uint32_t pairs[1 << 15];
} colours UNINITIALIZED;

bool tone_is_curved(const struct tone *tone) {
  return tone->tint > ONE / 64 || tone->brighten || tone->darken || tone->solarize || tone->invert;
}

static void fill_curves(const struct tone *tone) {
  for (int i = 0; i <= CURVE_STEPS; i++) {
    fixed level = i * (ONE / CURVE_STEPS);
    level = mix(level, ONE - multiply(ONE - level, ONE - level), tone->brighten);
    level = mix(level, multiply(level, level), tone->darken);
    level = mix(level, 2 * multiply(level, ONE - level), tone->solarize);
    level = mix(level, ONE - level, tone->invert) >> 8;
    curves[2][i] = (level * 31 + 128) >> 8;
    curves[1][i] = (level * 63 + 128) >> 8 << 5;
    curves[0][i] = curves[2][i] << 11;
  }
}

static inline void fill_table(uint16_t *table, uint32_t top, const uint16_t *curve, fixed gain) {
  uint32_t step = (max(gain, 0) << 8) / top;
  uint16_t *end = table + top + 1;
  for (uint32_t level = HALF; table != end && level < CURVE_STEPS * ONE; level += step)
    *table++ = curve[level >> 16];
  for (uint16_t saturated = curve[CURVE_STEPS]; table != end;) *table++ = saturated;
}

static void fill_tables(const fixed *gains) {
  fill_table(tables.red, 31, curves[0], gains[0]);
  fill_table(tables.green, 63, curves[1], gains[1]);
  fill_table(tables.blue, 31, curves[2], gains[2]);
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

/* One shift and one mask give the offset in bytes; GCC would take a second shift for an index. */
static inline uint32_t entry(const uint16_t *table, uint32_t pair, int shift, uint32_t top) {
  uint32_t offset = (shift ? pair >> (shift - 1) : pair + pair) & 2 * top;
  return *(const uint16_t *)((const char *)table + offset);
}

static inline uint32_t look_up_channels(uint32_t pair, int shift) {
  return entry(tables.red, pair, shift + 11, 31) | entry(tables.green, pair, shift + 5, 63) |
         entry(tables.blue, pair, shift, 31);
}

/* Most pictures have wide stretches of black, which is looked up once. */
static __attribute__((noinline)) void tint_tile(const uint32_t *source, uint32_t *target,
                                                uint32_t side, uint32_t pitch) {
  uint32_t black = look_up_channels(0, 0) * 0x10001;
  for (uint32_t y = 0; y < side; y++, source += pitch - side / 2, target += pitch - side / 2) {
    for (const uint32_t *end = source + side / 2; source != end; source += 2, target += 2) {
      uint32_t first = source[0], second = source[1];
      if (first | second) {
        first = look_up_channels(first, 16) << 16 | look_up_channels(first, 0);
        second = look_up_channels(second, 16) << 16 | look_up_channels(second, 0);
        target[0] = first, target[1] = second;
      } else {
        target[0] = target[1] = black;
      }
    }
  }
}

static void apply_tinted(const struct tone *tone, struct moment moment, struct surface source,
                         uint16_t *target) {
  fixed corners[CORNERS][CHANNELS];
  for (int i = 0; i < CORNERS; i++) corner_gains(tone, moment, i, corners[i]);
  uint32_t side = source.width / TINT_TILES;
  for (uint32_t tile = 0; tile < TINT_TILES * TINT_TILES; tile++) {
    uint32_t column = tile % TINT_TILES, row = tile / TINT_TILES;
    fixed across = (column * ONE + HALF) / TINT_TILES, down = (row * ONE + HALF) / TINT_TILES;
    fixed gains[CHANNELS];
    for (int i = 0; i < CHANNELS; i++)
      gains[i] = mix(mix(corners[2][i], corners[3][i], across),
                     mix(corners[0][i], corners[1][i], across), down);
    fill_tables(gains);
    uint32_t offset = (row * source.width + column) * side;
    tint_tile((const uint32_t *)(source.pixels + offset), (uint32_t *)(target + offset), side,
              source.width / 2);
  }
}

static void fill_colours(fixed gain) {
  fill_tables((fixed[CHANNELS]){gain, gain, gain});
  uint32_t blues[16], *pair = colours.pairs;
  for (int i = 0; i < 16; i++) blues[i] = tables.blue[2 * i] << 16 | tables.blue[2 * i + 1];
  for (uint32_t high = 0; high < 32 * 64; high++) {
    uint32_t red_green = (tables.red[high / 64] | tables.green[high % 64]) * 0x10001u;
#pragma GCC unroll 16
    for (int i = 0; i < 16; i++) *pair++ = red_green | blues[i];
  }
}

static void apply_even(fixed gain, struct surface source, uint16_t *target) {
  fill_colours(gain);
  const uint32_t *from = (const uint32_t *)source.pixels;
  uint32_t *to = (uint32_t *)target, *end = to + source.width * source.height / 2;
  for (; to != end; from += WORDS_AT_ONCE, to += WORDS_AT_ONCE) {
    /* All loads come before the first store, so that none waits for the one before it. */
    uint32_t results[WORDS_AT_ONCE];
#pragma GCC unroll 4
    for (int i = 0; i < WORDS_AT_ONCE; i++)
      results[i] = entry(colours.single, from[i], 16, 0xffff) << 16 |
                   entry(colours.single, from[i], 0, 0xffff);
#pragma GCC unroll 4
    for (int i = 0; i < WORDS_AT_ONCE; i++) to[i] = results[i];
  }
}

void tone_apply(const struct tone *tone, struct moment moment, struct surface source,
                uint16_t *target) {
  fill_curves(tone);
  if (tone->tint) apply_tinted(tone, moment, source, target);
  else apply_even(tone->gain, source, target);
}
