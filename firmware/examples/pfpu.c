/* Has the PFPU compute 2.5 * x for each column of a small mesh. */
#include <board/irq.h>
#include <board/memory.h>
#include <board/pfpu.h>
#include <stdio.h>

enum { COLUMN = 0, ROW = 1, FACTOR = 3, X = 4, PRODUCT = 5, RESULT = 6, COLUMNS = 5 };

/* Nothing interlocks: a result is named in the slot where it leaves the pipeline. */
static const uint32_t program[] = {
    [0] = PFPU_INSTRUCTION(PFPU_I2F, COLUMN, 0, 0),
    [3] = PFPU_INSTRUCTION(PFPU_NOP, 0, 0, X),
    [4] = PFPU_INSTRUCTION(PFPU_FMUL, X, FACTOR, 0),
    [11] = PFPU_INSTRUCTION(PFPU_NOP, 0, 0, PRODUCT),
    [12] = PFPU_INSTRUCTION(PFPU_F2I, PRODUCT, 0, 0),
    [14] = PFPU_INSTRUCTION(PFPU_NOP, 0, 0, RESULT),
    [15] = PFPU_INSTRUCTION(PFPU_VECTOUT, RESULT, ROW, 0),
};

static int32_t mesh[COLUMNS][2] __attribute__((aligned(8)));

int main(void) {
  const union {
    float value;
    uint32_t bits;
  } factor = {2.5f};
  pfpu_load(program, sizeof program / sizeof *program);
  PFPU->r[FACTOR] = factor.bits;
  PFPU->mesh = (uintptr_t)mesh;
  PFPU->last_column = COLUMNS - 1;
  PFPU->last_row = 0;
  PFPU->control = PFPU_START;
  irq_await(IRQ_PFPU);

  cache_invalidate_data();
  for (unsigned x = 0; x < COLUMNS; x++) printf("%d ", mesh[x][0]);
  printf("with %u collisions and %u stray writes\n", PFPU->collisions, PFPU->stray_writes);
  return 0;
}
