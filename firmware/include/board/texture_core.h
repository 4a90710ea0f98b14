/*
 * The procedural texture core, an expansion that the stock board lacks. It runs a list of
 * instructions that draw quads. Pixels bypass the caches, as the TMU's do: see memory.h.
 */
#pragma once
#include <stdbool.h>
#include <stdint.h>

enum texture_kind {
  TEXTURE_MARBLE,
  TEXTURE_WOOD,
  TEXTURE_BRICK,
  TEXTURE_FOG,
  TEXTURE_CLOUD,
  TEXTURE_FIRE,
  TEXTURE_KINDS,
};

enum {
  TEXTURE_TABLE_ENTRIES = 128,
  TEXTURE_HOLE = 1 << 24, /* in a colour: the pixel gets the background */
  TEXTURE_X_FRACTION_BITS = 13,
  TEXTURE_TEXEL = 128,     /* in a texture coordinate */
  TEXTURE_SPACE = 1 << 16, /* where a coordinate wraps */
  TEXTURE_FULL_LIGHT = 1 << 16,
};

struct texture_generator {
  uint32_t texture;
  uint32_t gain; /* entries of the colour table for a fractal of 1 */
  int32_t bias;  /* entries */
  uint32_t slope, cutoff, rise;
  uint32_t brick_width, brick_height, brick_depth, mortar_width, mortar_height; /* texels */
  uint32_t brick_variety;
};

struct texture_core_registers {
  uint32_t control; /* IRQ_TEXTURE_CORE when done */
  uint32_t identity;
  uint32_t front; /* the buffer that is not being drawn on, as an offset in SDRAM */
  uint32_t list, list_length;
  uint32_t buffers[2], width, height;
  uint32_t background; /* RGB565 */
  uint32_t options;
  struct texture_generator generator;
  uint32_t unused[233];
  uint32_t colours[2 * TEXTURE_TABLE_ENTRIES]; /* 0xRRGGBB; the second table is the mortar's */
};

#define TEXTURE_CORE ((volatile struct texture_core_registers *)0xe0010000)

/* control */
enum { TEXTURE_CORE_START = 1, TEXTURE_CORE_BUSY = 1 };
/* options */
enum { TEXTURE_DITHER = 1, TEXTURE_KEYED = 2 };

enum quad_parameter {
  QUAD_Y_INIT,
  QUAD_Y_FINAL,
  QUAD_X_LEFT_INIT,
  QUAD_X_LEFT_INC,
  QUAD_X_RIGHT_INIT,
  QUAD_X_RIGHT_INC,
  QUAD_FIRST_Y,     /* Y0 to Y3 at the first pixel */
  QUAD_STEPS = 10,  /* for each Y, across and down */
  QUAD_ORIGIN = 18, /* U, V and W */
  QUAD_LIGHT = 21,  /* at the first pixel */
  QUAD_LIGHT_STEPS,
};

#define TEXTURE_SET(parameter, value) ((uint32_t)(parameter) << 25 | ((value) & 0x1ffffff))
#define TEXTURE_DRAW_QUAD 0x40000000u
#define TEXTURE_SWITCH_BUFFER 0x80000000u
#define TEXTURE_CLEAR 0xc0000000u

static inline bool texture_core_is_fitted(void) {
  return TEXTURE_CORE->identity == 0x54455831;
}

static inline void texture_core_start(const uint32_t *list, uint32_t length) {
  __asm__ volatile("" : : : "memory");
  TEXTURE_CORE->list = (uintptr_t)list;
  TEXTURE_CORE->list_length = length;
  TEXTURE_CORE->control = TEXTURE_CORE_START;
}

static inline void texture_core_wait(void) {
  while (TEXTURE_CORE->control & TEXTURE_CORE_BUSY) {}
}
