/* Asks the monitor its name, then moves a bar across two buffers in turn. */
#include <board/memory.h>
#include <board/vga.h>
#include <stdio.h>

enum { WIDTH = 640, HEIGHT = 480, BAR_WIDTH = 32, STEP = 4 };
enum { FIRST_DESCRIPTOR = 54, DESCRIPTOR_SIZE = 18, NAME_TAG = 0xfc };

static uint16_t buffers[2][HEIGHT][WIDTH] BURST_ALIGNED;

static void print_monitor_name(void) {
  uint8_t edid[VGA_EDID_SIZE];
  if (!vga_read_edid(edid)) return;
  for (unsigned at = FIRST_DESCRIPTOR; at + DESCRIPTOR_SIZE < VGA_EDID_SIZE; at += DESCRIPTOR_SIZE) {
    if (edid[at] || edid[at + 1] || edid[at + 3] != NAME_TAG) continue;
    printf("Monitor: ");
    for (unsigned i = 5; i < DESCRIPTOR_SIZE && edid[at + i] != '\n'; i++) putchar(edid[at + i]);
    putchar('\n');
  }
}

static void draw_bar(unsigned frame, uint16_t colour) {
  for (unsigned y = 0; y < HEIGHT; y++)
    for (unsigned x = 0; x < BAR_WIDTH; x++) buffers[frame & 1][y][(frame * STEP + x) % WIDTH] = colour;
}

int main(void) {
  print_monitor_name();
  vga_start(VGA_640X480, buffers[1][0]);
  for (unsigned frame = 2;; frame++) {
    while (vga_switch_pending()) {}
    draw_bar(frame - 2, 0);
    draw_bar(frame, RGB565(255, 160, 0));
    vga_show(buffers[frame & 1][0]);
  }
}
