/* The square texture that the CPU draws on, and how a colour is laid over one of its pixels. */
#pragma once
#include "blitter.h"

/* Positions on the canvas count in 256ths of a texel, from its top left corner. */
#define SUBTEXEL_BITS 8
#define SUBTEXELS (1 << SUBTEXEL_BITS)
#define OPAQUE 256

struct canvas {
  uint16_t *pixels;
  int size;
  /* Results are rounded up or down by a threshold that changes with the pixel and the frame. */
  uint32_t dither_phase, dither_mask;
};

/* Channels from 0 to 255, opacity from 0 to OPAQUE. */
struct colour {
  int red, green, blue, opacity;
};

/* A colour times its opacity, in RGB565 steps with 8 more bits: red and green in the high halves.
 */
struct ink {
  uint32_t red_blue, green;
  uint32_t keep; /* 256ths of the old pixel */
};

#define DITHER_ON 0x00ff00ffu
/* Steps across, down and per frame that spread the thresholds evenly. */
#define DITHER_ACROSS (193 * 0x10001u)
#define DITHER_DOWN 146
#define DITHER_PER_FRAME 157

static inline struct surface surface_of(const struct canvas *canvas) {
  return (struct surface){canvas->pixels, canvas->size, canvas->size};
}

static inline uint32_t dither_at(const struct canvas *canvas, int x, int y) {
  uint32_t threshold = (x * DITHER_ACROSS + y * DITHER_DOWN + canvas->dither_phase) & 0xff;
  return threshold * 0x10001 & canvas->dither_mask;
}

/* The first texel whose centre lies at or after this position. */
static inline int first_texel_from(int32_t position) {
  return (position + SUBTEXELS / 2 - 1) >> SUBTEXEL_BITS;
}

static inline struct ink ink_of(const struct colour *colour, int opacity, bool additive) {
  /* 7968 and 16192 are 31/255 and 63/255 in 16 bits, rounded up so that white stays white. */
  uint32_t five_bits = opacity * 7968, six_bits = opacity * 16192;
  return (struct ink){
      (colour->red * five_bits & 0xffff0000) | colour->blue * five_bits >> 16,
      colour->green * six_bits & 0xffff0000,
      additive ? OPAQUE : OPAQUE - opacity,
  };
}

static inline uint32_t blend(uint32_t pixel, struct ink ink, uint32_t dither) {
  uint32_t red_blue = ((pixel << 5 | pixel) & 0x001f001f) * ink.keep + ink.red_blue + dither;
  uint32_t green = ((pixel & 0x07e0) << 11) * ink.keep + ink.green + dither;
  uint32_t carries = red_blue & 0x20002000;
  red_blue |= carries - (carries >> 5);
  green |= (int32_t)(green << 1) >> 31;
  return (red_blue >> 13 & 0xf800) | (green >> 19 & 0x07e0) | (red_blue >> 8 & 0x001f);
}

/*
 * What the CPU may still draw in this frame, in texels, so that no patch can stall the show. It
 * counts work and not time: the picture is the same on either clock.
 */
extern int32_t drawing_budget;

/* False once the budget is spent. */
static inline bool can_afford(int texels) {
  if (drawing_budget < 0) return false;
  drawing_budget -= texels;
  return true;
}

/* Lays one ink over a box, which may reach past the canvas. */
void canvas_fill(const struct canvas *canvas, struct box box, struct ink ink);

/* The four sides of the frame that lies between two distances from the edge. */
void frame_sides(int size, int outer, int inner, struct box sides[4]);
