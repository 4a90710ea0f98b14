/* Has the TMU stretch four texels over the screen, with its bilinear filter. */
#include <board/irq.h>
#include <board/memory.h>
#include <board/tmu.h>
#include <board/vga.h>
#include <stdio.h>

enum { WIDTH = 640, HEIGHT = 480, ONE_TEXEL = 1 << TMU_FRACTION_BITS };

static const uint16_t texture[2][2] BURST_ALIGNED = {
    {RGB565(255, 0, 0), RGB565(0, 255, 0)},
    {RGB565(0, 0, 255), RGB565(255, 255, 255)},
};
static const struct tmu_vertex mesh[2][TMU_MESH_STRIDE] = {
    {{0, 0}, {ONE_TEXEL, 0}},
    {{0, ONE_TEXEL}, {ONE_TEXEL, ONE_TEXEL}},
};
static uint16_t screen[HEIGHT][WIDTH] UNINITIALIZED BURST_ALIGNED;

int main(void) {
  TMU->columns = TMU->rows = 1;
  TMU->brightness = TMU->alpha = TMU_FULL;
  TMU->mesh = (uintptr_t)mesh;
  TMU->texture = (uintptr_t)texture;
  TMU->texture_width = TMU->texture_height = 2;
  TMU->texture_x_mask = TMU->texture_y_mask = TMU_MASK_FILTERED;
  TMU->target = (uintptr_t)screen;
  TMU->target_width = TMU->rectangle_width = WIDTH;
  TMU->target_height = TMU->rectangle_height = HEIGHT;
  TMU->target_x = TMU->target_y = 0;
  cache_flush_l2();
  TMU->control = TMU_START;
  irq_await(IRQ_TMU);

  vga_start(VGA_640X480, screen[0]);
  while (vga_switch_pending()) {}
  puts("Drawn");
  return 0;
}
