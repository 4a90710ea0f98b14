/* Turns a wooden pyramid on the screen with the texture core. Run it with --texture-core. */
#include <board/irq.h>
#include <board/memory.h>
#include <board/texture_core.h>
#include <board/vga.h>
#include <solid.h>
#include <stdio.h>

enum { WIDTH = 640, HEIGHT = 480, FRAMES = 30, ONE = SOLID_UNIT, HALF = ONE / 2 };

/* With no shading, the normals are not needed. */
static const struct solid_vertex vertices[] = {
    {.position = {0, ONE, 0}},           {.position = {-ONE, -HALF, ONE}},
    {.position = {ONE, -HALF, ONE}},     {.position = {ONE, -HALF, -ONE}},
    {.position = {-ONE, -HALF, -ONE}},
};
static const uint16_t triangles[][3] = {{0, 1, 2}, {0, 2, 3}, {0, 3, 4},
                                        {0, 4, 1}, {1, 3, 2}, {1, 4, 3}};
static const struct solid_mesh pyramid = {vertices, triangles, 5, 6, .is_closed = true};

static uint16_t screens[2][HEIGHT][WIDTH] UNINITIALIZED BURST_ALIGNED;

static void set_up_core(void) {
  TEXTURE_CORE->buffers[0] = (uintptr_t)screens[0];
  TEXTURE_CORE->buffers[1] = (uintptr_t)screens[1];
  TEXTURE_CORE->width = WIDTH;
  TEXTURE_CORE->height = HEIGHT;
  TEXTURE_CORE->background = RGB565(0, 16, 48);
  TEXTURE_CORE->options = TEXTURE_DITHER;
  TEXTURE_CORE->generator.texture = TEXTURE_WOOD;
  TEXTURE_CORE->generator.gain = 60;
  for (uint32_t entry = 0; entry < TEXTURE_TABLE_ENTRIES; entry++)
    TEXTURE_CORE->colours[entry] = (230 - entry) << 16 | (175 - entry) << 8 | (100 - entry * 5 / 8);
}

/* Turned about the vertical, and four units from the eye. */
static struct solid_view view_at(int32_t sine, int32_t cosine) {
  enum { UNIT = SOLID_BACK / 8, DEEP = UNIT / ONE, HIGH = 2 * DEEP, WIDE = HIGH * HEIGHT / WIDTH };
  enum { TEXELS = 100 * TEXTURE_TEXEL };
  return (struct solid_view){
      .to_eye = {{WIDE * cosine, 0, WIDE * sine, 0},
                 {0, HIGH * ONE, 0, 0},
                 {DEEP * sine, 0, -DEEP * cosine, 4 * UNIT}},
      .to_texture = {{TEXELS, 0, 0, TEXELS / 4}, {0, TEXELS, 0, 0}, {0, 0, TEXELS / 3, 0}},
      .width = WIDTH,
      .height = HEIGHT,
  };
}

int main(void) {
  if (!texture_core_is_fitted()) {
    puts("This board has no texture core");
    return 1;
  }
  set_up_core();
  cache_flush_l2();
  int32_t sine = 0, cosine = ONE;
  for (int frame = 0; frame < FRAMES; frame++) {
    sine += cosine >> 6, cosine -= sine >> 6;
    struct solid_view view = view_at(sine, cosine);
    struct solid_drawing drawing = solid_draw(&pyramid, &view);
    texture_core_start(drawing.list, drawing.length);
    irq_await(IRQ_TEXTURE_CORE);
    vga_start(VGA_640X480, (uint16_t *)(SDRAM_BASE + TEXTURE_CORE->front));
    while (vga_switch_pending()) {}
  }
  puts("Drawn");
  return 0;
}
