/*
 * The texture mapping unit. It fills a grid of equal rectangles in the destination; a mesh gives
 * the place in the texture of each corner. Pixels bypass the caches: see memory.h.
 */
#pragma once
#include <stdint.h>

struct tmu_registers {
  uint32_t control; /* IRQ_TMU when done */
  uint32_t columns, rows; /* of rectangles; the mesh has one more of each */
  uint32_t brightness;    /* 0..63 */
  uint32_t chroma_key;
  uint32_t mesh; /* 8-byte aligned, in rows of TMU_MESH_STRIDE vertices */
  uint32_t texture, texture_width, texture_height;
  uint32_t texture_x_mask, texture_y_mask; /* ANDed with coordinates: for wrap and filtering */
  uint32_t target, target_width, target_height;
  int32_t target_x, target_y;
  uint32_t rectangle_width, rectangle_height;
  uint32_t alpha; /* 0..63 */
};

#define TMU ((volatile struct tmu_registers *)0xe0007000)

/* control */
enum { TMU_START = 1, TMU_BUSY = 1, TMU_CHROMA_KEY = 2, TMU_ADDITIVE = 4 };

enum {
  TMU_FRACTION_BITS = 6,
  TMU_MESH_STRIDE = 128,
  TMU_FULL = 63, /* brightness or alpha */
  TMU_MASK_FILTERED = 0x3ffff,
  TMU_MASK_NEAREST = 0x3ffc0,
};

/* In texels, with TMU_FRACTION_BITS of fraction. */
struct tmu_vertex {
  int32_t x, y;
} __attribute__((aligned(8)));
