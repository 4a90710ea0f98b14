#include "screen.h"

#include <board/memory.h>
#include <board/vga.h>
#include <string.h>

#include "../link.h"

enum { BUFFERS = 3, BURST_PIXELS = 16, SPARE_PIXELS = 2048 };

static uint16_t buffers[BUFFERS][MAX_SCREEN_PIXELS + SPARE_PIXELS] BURST_ALIGNED UNINITIALIZED;
static uint32_t flips;
static struct video_mode next_mode, shown_mode;

struct surface screen_begin(void) {
  next_mode = CONTROLS->screen;
  return (struct surface){buffers[flips % BUFFERS], next_mode.width, next_mode.height};
}

struct surface screen_last(void) {
  return (struct surface){flips ? buffers[(flips - 1) % BUFFERS] : 0, shown_mode.width,
                          shown_mode.height};
}

bool screen_can_flip(void) {
  return !flips || !vga_switch_pending();
}

static void set_axis(volatile struct vga_axis *axis, uint32_t visible, const uint32_t *blanking) {
  axis->visible = visible;
  axis->sync_start = blanking[0];
  axis->sync_end = blanking[1];
  axis->last = blanking[2];
}

void screen_flip(void) {
  bool new_mode = memcmp(&next_mode, &shown_mode, sizeof next_mode);
  if (new_mode) vga_stop();
  vga_show(buffers[flips++ % BUFFERS]);
  if (!new_mode) return;
  shown_mode = next_mode;
  set_axis(&VGA->horizontal, shown_mode.width, shown_mode.horizontal);
  set_axis(&VGA->vertical, shown_mode.height, shown_mode.vertical);
  VGA->clock = shown_mode.clock;
  VGA->bursts = shown_mode.width * shown_mode.height / BURST_PIXELS;
  VGA->stopped = 0;
}
