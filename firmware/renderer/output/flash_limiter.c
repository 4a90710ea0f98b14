#include "flash_limiter.h"

#include "../shared.h"

enum { COLUMNS = 4, ROWS = 3, WHOLE_SCREEN = COLUMNS * ROWS, ZONES, SAMPLES_A_SIDE = 12 };
/* Swings count from a little under a tenth, since a zone is sampled and not summed. */
enum {
  SWING = FIXED(0.075),
  HELD_SWING = FIXED(0.05),
  TICKS_BETWEEN_RISES = TICKS_A_SECOND / 3 + 1
};

static struct zone {
  fixed shown;
  fixed extreme; /* the peak while `is_high`, else the trough */
  bool is_high;
  uint32_t may_rise_at;
} zones[ZONES];

/* Squaring stands in for a screen's gamma. */
static fixed luminance_of(uint32_t pixel) {
  uint32_t red = pixel >> 11, green = pixel >> 5 & 63, blue = pixel & 31;
  return (red * red * 928 + green * green * 756 + blue * blue * 315) >> 6;
}

static void measure(struct surface screen, fixed *luminance) {
  enum { ACROSS = COLUMNS * SAMPLES_A_SIDE, DOWN = ROWS * SAMPLES_A_SIDE };
  for (int i = 0; i < ZONES; i++) luminance[i] = 0;
  blitter_wait();
  for (uint32_t row = 0; row < DOWN; row++) {
    for (uint32_t column = 0; column < ACROSS; column++) {
      /* Off the grid, so that a regular pattern cannot hide between the samples. */
      uint32_t x = (8 * column + row * 3 % 8) * screen.width / (8 * ACROSS);
      uint32_t y = (8 * row + column * 5 % 8) * screen.height / (8 * DOWN);
      luminance[row / SAMPLES_A_SIDE * COLUMNS + column / SAMPLES_A_SIDE] +=
          luminance_of(screen.pixels[y * screen.width + x]);
    }
  }
  for (int i = 0; i < WHOLE_SCREEN; i++) {
    luminance[WHOLE_SCREEN] += luminance[i] / (ACROSS * DOWN);
    luminance[i] /= SAMPLES_A_SIDE * SAMPLES_A_SIDE;
  }
}

/* How much of the new picture this zone lets through. */
static fixed allowed_share(const struct zone *zone, fixed wanted, uint32_t tick) {
  fixed ceiling = zone->extreme + HELD_SWING;
  if (zone->is_high || tick >= zone->may_rise_at || wanted <= max(ceiling, zone->shown)) return ONE;
  return clamp_unit(divide(ceiling - zone->shown, wanted - zone->shown));
}

static void follow(struct zone *zone, fixed luminance, uint32_t tick) {
  fixed reversal = zone->is_high ? zone->extreme - luminance : luminance - zone->extreme;
  if (reversal > SWING) {
    zone->is_high = !zone->is_high;
    if (zone->is_high) zone->may_rise_at = tick + TICKS_BETWEEN_RISES;
  }
  if (reversal > SWING || reversal < 0) zone->extreme = luminance;
  zone->shown = luminance;
}

void limit_flashes(struct surface screen, struct surface last, uint32_t tick) {
  fixed luminance[ZONES], share = ONE;
  measure(screen, luminance);
  for (int i = 0; i < ZONES; i++) share = min(share, allowed_share(&zones[i], luminance[i], tick));
  if (share < ONE && last.pixels) {
    struct blit hold = {last, screen, .transparency = share * BLIT_FULL >> 16};
    blit_box(&hold, texels_of(last), box_of(screen));
    measure(screen, luminance);
  }
  for (int i = 0; i < ZONES; i++) follow(&zones[i], luminance[i], tick);
}
