#include "bios.h"
#include <board/flash.h>
#include <board/memory.h>
#include <board/vga.h>
#include <string.h>

enum { WIDTH = 640, HEIGHT = 480, DOT_PITCH = 10, DOT_SIZE = 8 };

static const char logo[][48] = {
    "#   # ###  #### ##### ####  #####  #### #   #",
    "## ##  #  #       #   #   # #     #     #  # ",
    "# # #  #  #       #   #   # #     #     # #  ",
    "# # #  #   ###    #   #   # ####  #     ##   ",
    "#   #  #      #   #   #   # #     #     # #  ",
    "#   #  #      #   #   #   # #     #     #  # ",
    "#   # ### ####    #   ####  #####  #### #   #",
};
enum { LOGO_COLUMNS = 45, LOGO_ROWS = sizeof logo / sizeof *logo };

static uint16_t screen[HEIGHT][WIDTH] UNINITIALIZED BURST_ALIGNED;

static void draw_dot(unsigned column, unsigned row) {
  unsigned left = (WIDTH - LOGO_COLUMNS * DOT_PITCH) / 2 + column * DOT_PITCH;
  unsigned top = (HEIGHT - LOGO_ROWS * DOT_PITCH) / 2 + row * DOT_PITCH;
  uint16_t colour = RGB565(64 + 4 * column, 224 - 3 * column, 255);
  for (unsigned y = top; y < top + DOT_SIZE; y++)
    for (unsigned x = left; x < left + DOT_SIZE; x++) screen[y][x] = colour;
}

static void draw_logo(void) {
  memset(screen, 0, sizeof screen);
  for (unsigned row = 0; row < LOGO_ROWS; row++)
    for (unsigned column = 0; column < LOGO_COLUMNS; column++)
      if (logo[row][column] == '#') draw_dot(column, row);
}

/* A picture may well have white corners, so this samples all over it. */
static bool flash_has_picture(void) {
  const uint32_t *words = FLASH_AT(FLASH_SPLASH);
  for (unsigned i = 0; i < sizeof screen / 4; i += 509)
    if (words[i] != ~0u) return true;
  return false;
}

void show_splash(void) {
  if (flash_has_picture()) memcpy(screen, FLASH_AT(FLASH_SPLASH), sizeof screen);
  else draw_logo();
  vga_start(VGA_640X480, screen[0]);
}
