#include "overlay.h"

#include "../link.h"

enum { FULL_OPACITY = 52, FADE_IN_TICKS = 24, FADE_OUT_TICKS = 96 };

void overlay_draw(struct surface screen, uint32_t tick) {
  static uint32_t shown_serial, shown_at;
  const struct image *image = &CONTROLS->overlay;
  if (CONTROLS->overlay_serial != shown_serial)
    shown_serial = CONTROLS->overlay_serial, shown_at = tick;
  uint32_t age = tick - shown_at, end = CONTROLS->overlay_ticks + FADE_OUT_TICKS;
  if (!image->pixels || age >= end) return;

  fixed rising = divide(age + FADE_IN_TICKS / 4, FADE_IN_TICKS);
  fixed strength = clamp_unit(min(rising, divide(end - age, FADE_OUT_TICKS)));
  struct blit blit = {{image->pixels, image->width, image->height}, screen, .keyed = true};
  blit.transparency = BLIT_FULL - (multiply(strength, CONTROLS->fade) * FULL_OPACITY >> 16);
  int left = (screen.width - blit.source.width) / 2, bottom = screen.height - screen.height / 24;
  blit_box(&blit, texels_of(blit.source),
           (struct box){left, bottom - blit.source.height, left + blit.source.width, bottom});
}
