/* The VGA port: scans an RGB565 buffer out of SDRAM. It has no interrupt. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

struct vga_axis {
  uint32_t visible, sync_start, sync_end;
  uint32_t last; /* the total, minus one */
};

struct vga_registers {
  uint32_t stopped;
  struct vga_axis horizontal, vertical;
  uint32_t next_buffer;  /* 32-byte aligned; the port takes it between two frames */
  uint32_t shown_buffer; /* both read back as offsets into SDRAM */
  uint32_t bursts;       /* 32-byte bursts in a frame */
  uint32_t ddc;          /* the monitor's I2C bus; see i2c.h */
  uint32_t clock;        /* 0, 1, 2: 25, 50, 65 MHz */
};

#define VGA ((volatile struct vga_registers *)0xe0003000)

#define RGB565(r, g, b) ((uint16_t)(((r) & 0xf8) << 8 | ((g) & 0xfc) << 3 | ((b) & 0xff) >> 3))

enum vga_mode { VGA_640X480, VGA_800X600, VGA_1024X768 };

/* Starts the port on a buffer. If it already runs in this mode, the monitor keeps its sync. */
void vga_start(enum vga_mode mode, const uint16_t *pixels);
void vga_stop(void);

/* Shows this buffer from the next frame on. */
void vga_show(const uint16_t *pixels);

/* True until the buffer given to vga_show() is on screen, and the one before it is free. */
static inline bool vga_switch_pending(void) {
  return VGA->shown_buffer != VGA->next_buffer;
}

#define VGA_EDID_SIZE 128

/* Reads the monitor's description. False if no monitor answers. */
bool vga_read_edid(uint8_t edid[VGA_EDID_SIZE]);
