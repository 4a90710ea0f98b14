/*
 * One bug for each diagnostic of the detailed model. With `--model detailed` each is named as it
 * happens; the fast model, like a lucky day on a real board, lets most of them pass.
 */
#include <board/memory.h>
#include <board/pfpu.h>
#include <board/sdram.h>
#include <board/tmu.h>
#include <board/uart.h>
#include <board/vga.h>
#include <stdio.h>

#define BUG __attribute__((noinline)) static void

enum { SIDE = 16, ONE_TEXEL = 1 << TMU_FRACTION_BITS, RETURN = 0xc3a00000, NOP = 0x34000000 };

static volatile uint16_t texture[SIDE * SIDE] BURST_ALIGNED, target[SIDE * SIDE] BURST_ALIGNED;
static const struct tmu_vertex corners[2][TMU_MESH_STRIDE] = {
    {{0, 0}, {SIDE * ONE_TEXEL, 0}},
    {{0, SIDE * ONE_TEXEL}, {SIDE * ONE_TEXEL, SIDE * ONE_TEXEL}},
};
static volatile uint32_t results[8] BURST_ALIGNED, code[8] BURST_ALIGNED;

/* Leaves the TMU ready to copy a texture of a new colour, with every cache clean. */
static void prepare_copy(void) {
  static uint16_t colour;
  colour++;
  for (int i = 0; i < SIDE * SIDE; i++) texture[i] = colour;
  TMU->columns = TMU->rows = 1;
  TMU->mesh = (uintptr_t)corners;
  TMU->texture = (uintptr_t)texture;
  TMU->target = (uintptr_t)target;
  TMU->texture_width = TMU->target_width = TMU->rectangle_width = SIDE;
  TMU->texture_height = TMU->target_height = TMU->rectangle_height = SIDE;
  TMU->texture_x_mask = TMU->texture_y_mask = TMU_MASK_FILTERED;
  PFPU->mesh = (uintptr_t)results;
  cache_flush_l2();
  cache_invalidate_data();
}

static inline __attribute__((always_inline)) void run_tmu(void) {
  TMU->control = TMU_START;
  while (TMU->control & TMU_BUSY) {}
}

static inline __attribute__((always_inline)) void run_pfpu(uint32_t first, uint32_t second, uint32_t fourth) {
  const uint32_t program[] = {first, second, 0, fourth, PFPU_INSTRUCTION(PFPU_VECTOUT, 3, 3, 0)};
  pfpu_load(program, sizeof program / sizeof *program);
  PFPU->control = PFPU_START;
  while (PFPU->control & PFPU_BUSY) {}
}

BUG stale_data_cache(void) {
  PFPU->r[3] = results[0] + 1;
  run_pfpu(0, 0, 0);
  /* Missing: cache_invalidate_data(). */
  PFPU->r[4] = results[0];
}

BUG stale_l2_cache(void) {
  PFPU->r[4] = *UNCACHED(target);
  run_tmu();
  /* Missing: cache_flush_l2(). */
  PFPU->r[4] = *UNCACHED(target);
}

BUG stale_texture(void) {
  texture[5] = 0xffff;
  /* Missing: cache_flush_l2(). */
  run_tmu();
}

BUG lost_write(void) {
  target[0] = 0xffff;
  /* Missing: cache_flush_l2(). The one below comes too late. */
  run_tmu();
  cache_flush_l2();
}

BUG stale_instruction(void) {
  void (*function)(void) = (void (*)(void))(uintptr_t)code;
  code[0] = code[1] = RETURN;
  cache_invalidate_code();
  function();
  code[0] = NOP;
  /* Missing: cache_invalidate_code(). */
  function();
}

BUG misaligned_load(void) {
  volatile uintptr_t address = (uintptr_t)results + 2;
  PFPU->r[4] = *(volatile uint32_t *)address;
}

BUG misaligned_buffer(void) {
  VGA->next_buffer = (uintptr_t)&target[4];
}

BUG tmu_busy(void) {
  TMU->control = TMU_START;
  TMU->brightness = TMU_FULL;
  while (TMU->control & TMU_BUSY) {}
}

BUG pfpu_busy(void) {
  static struct tmu_vertex row[TMU_MESH_STRIDE];
  PFPU->mesh = (uintptr_t)row;
  PFPU->last_column = TMU_MESH_STRIDE - 1;
  PFPU->control = PFPU_START;
  PFPU->last_column = 0;
  while (PFPU->control & PFPU_BUSY) {}
}

BUG pfpu_collision(void) {
  /* Three words of latency, then two: both results are due in the fourth word. */
  run_pfpu(PFPU_INSTRUCTION(PFPU_I2F, 3, 0, 0), PFPU_INSTRUCTION(PFPU_COPY, 3, 0, 0),
           PFPU_INSTRUCTION(PFPU_NOP, 0, 0, 4));
}

BUG pfpu_stray_write(void) {
  /* No word names a register for the result. */
  run_pfpu(PFPU_INSTRUCTION(PFPU_I2F, 3, 0, 0), 0, 0);
}

BUG channel_conflict(void) {
  /* Where it wraps, a texture that does not start on a burst has its first and last line collide. */
  TMU->texture = (uintptr_t)heap_start + 2;
  TMU->texture_width = TMU->texture_height = 512;
  TMU->texture_x_mask = TMU->texture_y_mask = 512 * ONE_TEXEL - 1;
  run_tmu();
}

BUG rare_refresh(void) {
  volatile uint32_t *timing = (volatile uint32_t *)(SDRAM_CONTROLLER + SDRAM_TIMING);
  uint32_t before = *timing;
  *timing = before | 0x7ff << 7;
  results[0] = 0;
  *timing = before;
}

#define ENTRY(bug) {#bug, bug}

static const struct {
  const char *name;
  void (*commit)(void);
} bugs[] = {
    ENTRY(stale_data_cache),  ENTRY(stale_l2_cache),  ENTRY(stale_texture),     ENTRY(lost_write),
    ENTRY(stale_instruction), ENTRY(misaligned_load), ENTRY(misaligned_buffer), ENTRY(tmu_busy),
    ENTRY(pfpu_busy),         ENTRY(pfpu_collision),  ENTRY(pfpu_stray_write),  ENTRY(channel_conflict),
    ENTRY(rare_refresh),
};

int main(void) {
  for (unsigned i = 0; i < sizeof bugs / sizeof *bugs; i++) {
    prepare_copy();
    puts(bugs[i].name);
    uart_drain(UART);
    bugs[i].commit();
  }
  return 0;
}
