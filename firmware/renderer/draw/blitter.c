#include "blitter.h"

#include <board/irq.h>
#include <board/memory.h>

#include "../meter.h"
#include "../shared.h"

enum { QUEUE_LENGTH = TMU_MESH_STRIDE / 2, PALETTE_SIDE = 256 };

struct job {
  struct blit blit;
  const struct tmu_vertex *mesh;
  int cells;
  struct box to;
};

static struct job queue[QUEUE_LENGTH];
/* Each place in the queue owns two columns of this mesh. */
static struct tmu_vertex corners[2][TMU_MESH_STRIDE];
static volatile uint32_t submitted, completed;
static uint32_t started_at;
static bool cpu_has_pixels;

/* The TMU has no flat fill, so a fill stretches one texel of a texture that holds every colour. */
static uint16_t palette[PALETTE_SIDE * PALETTE_SIDE] BURST_ALIGNED UNINITIALIZED;
static uint16_t spare_burst[16] BURST_ALIGNED;

static uint32_t mask_for(bool wraps, int texels) {
  return wraps ? texels * TEXEL - 1 : TMU_MASK_FILTERED;
}

static void start(const struct job *job) {
  const struct blit *blit = &job->blit;
  TMU->columns = TMU->rows = job->cells;
  TMU->mesh = (uintptr_t)job->mesh;
  TMU->brightness = TMU_FULL - blit->dimming;
  TMU->alpha = TMU_FULL - blit->transparency;
  TMU->texture = (uintptr_t)blit->source.pixels;
  TMU->texture_width = blit->source.width;
  TMU->texture_height = blit->source.height;
  TMU->texture_x_mask = mask_for(blit->wraps, blit->source.width);
  TMU->texture_y_mask = mask_for(blit->wraps, blit->source.height);
  TMU->target = (uintptr_t)blit->target.pixels;
  TMU->target_width = blit->target.width;
  TMU->target_height = blit->target.height;
  TMU->target_x = job->to.left;
  TMU->target_y = job->to.top;
  TMU->rectangle_width = (uint32_t)(job->to.right - job->to.left) / job->cells;
  TMU->rectangle_height = (uint32_t)(job->to.bottom - job->to.top) / job->cells;
  started_at = meter_now();
  TMU->control =
      TMU_START | (blit->additive ? TMU_ADDITIVE : 0) | (blit->keyed ? TMU_CHROMA_KEY : 0);
}

static void on_job_done(void) {
  meter.tmu += meter_now() - started_at;
  if (++completed != submitted) start(&queue[completed % QUEUE_LENGTH]);
}

static void wait_for_jobs(uint32_t may_remain) {
  uint32_t before = meter_now(), all = submitted;
  while (all - completed > may_remain) {
  }
  meter.waiting += meter_now() - before;
}

void blitter_init(void) {
  for (uint32_t colour = 0; colour < PALETTE_SIDE * PALETTE_SIDE; colour++)
    palette[colour] = colour;
  cpu_has_pixels = true;
  TMU->chroma_key = TRANSPARENT_COLOUR;
  irq_attach(IRQ_TMU, on_job_done);
}

void blit_mesh(const struct blit *blit, const struct tmu_vertex *mesh, int cells, struct box to) {
  if (blit->transparency >= BLIT_FULL) return;
  if (cpu_has_pixels) cache_flush_l2();
  cpu_has_pixels = false;
  /* One place is kept free, so that blit_box() can always fill in its corners first. */
  wait_for_jobs(QUEUE_LENGTH - 2);
  struct job *job = &queue[submitted % QUEUE_LENGTH];
  *job = (struct job){*blit, mesh, cells, to};
  job->blit.dimming = clamp(blit->dimming, 0, TMU_FULL);
  uint32_t interrupts = irq_disable();
  if (submitted++ == completed) start(job);
  irq_restore(interrupts);
}

/* Cuts one axis of a box down to the target, since the TMU's registers reach no further. */
static bool clip(int *from_start, int *from_end, int *to_start, int *to_end, int size) {
  int start = max(*to_start, 0), end = min(*to_end, size), length = *to_end - *to_start;
  if (start >= end) return false;
  if (end - start == length) return true;
  int64_t span = *from_end - *from_start;
  *from_end = *from_start + span * (end - *to_start) / length;
  *from_start += span * (start - *to_start) / length;
  *to_start = start, *to_end = end;
  return true;
}

void blit_box(const struct blit *blit, struct box from, struct box to) {
  if (!clip(&from.left, &from.right, &to.left, &to.right, blit->target.width)) return;
  if (!clip(&from.top, &from.bottom, &to.top, &to.bottom, blit->target.height)) return;
  int column = 2 * (submitted % QUEUE_LENGTH);
  corners[0][column] = (struct tmu_vertex){from.left, from.top};
  corners[0][column + 1] = (struct tmu_vertex){from.right, from.top};
  corners[1][column] = (struct tmu_vertex){from.left, from.bottom};
  corners[1][column + 1] = (struct tmu_vertex){from.right, from.bottom};
  blit_mesh(blit, &corners[0][column], 1, to);
}

void blit_fill(struct surface target, struct box to, uint16_t colour, int opacity) {
  struct blit blit = {.source = {palette, PALETTE_SIDE, PALETTE_SIDE}, .target = target};
  blit.transparency = BLIT_FULL - min(opacity, BLIT_FULL);
  int x = colour % PALETTE_SIDE * TEXEL, y = colour / PALETTE_SIDE * TEXEL;
  blit_box(&blit, (struct box){x, y, x, y}, to);
}

bool blitter_is_idle(void) {
  return submitted == completed;
}

void blitter_wait(void) {
  static uint32_t settled;
  if (settled != submitted) {
    /* Each job stores the last pixel of the job before it again, over what the CPU drew there. */
    struct surface spare = {spare_burst, 1, 1};
    blit_fill(spare, box_of(spare), 0, BLIT_FULL);
    wait_for_jobs(0);
    cache_invalidate_data();
    settled = submitted;
  }
  cpu_has_pixels = true;
}

void blitter_note_write(void) {
  cpu_has_pixels = true;
}
