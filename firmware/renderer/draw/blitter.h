/*
 * A queue of TMU jobs, which the TMU's interrupt works through while the CPU does other things.
 * It also keeps the caches in step: the CPU touches pixels only after blitter_wait(), and the next
 * job then flushes them.
 */
#pragma once
#include <board/tmu.h>
#include <stdbool.h>

#include "../fixed.h"

#define TEXEL (1 << TMU_FRACTION_BITS)
/* Brightness and opacity count in 64ths. */
#define BLIT_FULL 64

struct surface {
  uint16_t *pixels;
  int width, height;
};

struct box {
  int left, top, right, bottom;
};

struct blit {
  struct surface source, target;
  int dimming;      /* 64ths of the brightness taken away */
  int transparency; /* 64ths of the opacity taken away */
  bool additive, wraps, keyed;
};

void blitter_init(void);

/* Stretches `from`, in 64ths of a texel and possibly mirrored, over `to`, which may be anywhere. */
void blit_box(const struct blit *blit, struct box from, struct box to);

/* Fills `to` with cells x cells equal rectangles. The mesh must stay as it is until the job ends.
 */
void blit_mesh(const struct blit *blit, const struct tmu_vertex *mesh, int cells, struct box to);

void blit_fill(struct surface target, struct box to, uint16_t colour, int opacity);

bool blitter_is_idle(void);

/* Waits until every job is done, and hands all pixels to the CPU. */
void blitter_wait(void);

/* The CPU has written pixels that no job in the queue uses. */
void blitter_note_write(void);

static inline struct box box_of(struct surface surface) {
  return (struct box){0, 0, surface.width, surface.height};
}

static inline struct box texels_of(struct surface surface) {
  return (struct box){0, 0, surface.width * TEXEL, surface.height * TEXEL};
}
