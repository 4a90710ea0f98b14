#include <board/i2c.h>
#include <board/memory.h>
#include <board/vga.h>

enum { EDID_I2C_ADDRESS = 0x50 };

/* VESA timings at 60, 72 and 60 Hz. A mode's number also selects its pixel clock. */
static const struct {
  struct vga_axis horizontal, vertical;
} modes[] = {
    [VGA_640X480] = {{640, 656, 752, 799}, {480, 490, 492, 524}},
    [VGA_800X600] = {{800, 856, 976, 1039}, {600, 637, 643, 665}},
    [VGA_1024X768] = {{1024, 1048, 1184, 1343}, {768, 771, 777, 805}},
};

static void set_axis(volatile struct vga_axis *axis, const struct vga_axis *timing) {
  axis->visible = timing->visible;
  axis->sync_start = timing->sync_start;
  axis->sync_end = timing->sync_end;
  axis->last = timing->last;
}

void vga_start(enum vga_mode mode, const uint16_t *pixels) {
  const struct vga_axis *horizontal = &modes[mode].horizontal, *vertical = &modes[mode].vertical;
  if (VGA->horizontal.visible != horizontal->visible || VGA->vertical.visible != vertical->visible)
    vga_stop();
  vga_show(pixels);
  if (!VGA->stopped) return;
  set_axis(&VGA->horizontal, horizontal);
  set_axis(&VGA->vertical, vertical);
  VGA->clock = mode;
  VGA->bursts = horizontal->visible * vertical->visible / 16;
  VGA->stopped = 0;
}

void vga_stop(void) {
  VGA->stopped = 1;
}

void vga_show(const uint16_t *pixels) {
  memory_barrier();
  VGA->next_buffer = (uintptr_t)pixels;
}

bool vga_read_edid(uint8_t edid[VGA_EDID_SIZE]) {
  return i2c_read(&VGA->ddc, EDID_I2C_ADDRESS, 0, edid, VGA_EDID_SIZE);
}
