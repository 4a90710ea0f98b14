/* Shows one field of the video input. Try --camera test-card --screenshot camera.png. */
#include <board/irq.h>
#include <board/memory.h>
#include <board/vga.h>
#include <board/video_in.h>
#include <stdio.h>

enum { WIDTH = 640, HEIGHT = 480 };

static uint16_t field[VIDEO_IN_PAL_LINES][VIDEO_IN_WIDTH] UNINITIALIZED BURST_ALIGNED;
static uint16_t screen[HEIGHT][WIDTH] UNINITIALIZED BURST_ALIGNED;

/* The input comes at half intensity. A channel whose top bit is already set saturates. */
static uint16_t doubled(uint32_t pixel) {
  uint32_t full = (pixel & 0x8010) / 16 * 31 | (pixel & 0x0400) / 32 * 63;
  return (pixel & ~0x8410) << 1 | full;
}

int main(void) {
  enum video_standard standard = video_in_init() ? video_in_standard() : VIDEO_NO_SIGNAL;
  if (standard == VIDEO_NO_SIGNAL) {
    puts("No signal");
    return 1;
  }
  unsigned lines = standard == VIDEO_PAL ? VIDEO_IN_PAL_LINES : VIDEO_IN_NTSC_LINES;
  cache_flush_l2();
  video_in_capture(field[0], lines, VIDEO_IN_FIRST_FIELD);
  irq_await(IRQ_VIDEO_IN);
  video_in_stop();

  cache_invalidate_data();
  for (unsigned y = 0; y < HEIGHT; y++)
    for (unsigned x = 0; x < WIDTH; x++) screen[y][x] = doubled(field[y * lines / HEIGHT][x * VIDEO_IN_WIDTH / WIDTH]);
  vga_start(VGA_640X480, screen[0]);
  while (vga_switch_pending()) {}
  printf("%u lines\n", lines);
  return 0;
}
