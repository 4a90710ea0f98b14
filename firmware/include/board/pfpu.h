/*
 * The programmable floating-point unit. It runs its program once for each point of a mesh, with
 * the point's column and row in R0 and R1, and stores the two words that VECTOUT names.
 */
#pragma once
#include <stdint.h>

#define PFPU_REGISTER_COUNT 128
#define PFPU_PAGE_WORDS 512
#define PFPU_PROGRAM_WORDS 2048

struct pfpu_registers {
  uint32_t control; /* write 1 to start; reads 1 while busy; IRQ_PFPU when done */
  uint32_t mesh;    /* 8-byte aligned; point (x, y) goes to mesh + 8 * (128 * y + x) */
  uint32_t last_column, last_row;
  uint32_t code_page; /* which quarter of the program `code` shows */
  uint32_t vertices, collisions, stray_writes; /* counted since the last start */
  uint32_t last_store, pc;
  uint32_t unused[246];
  uint32_t r[PFPU_REGISTER_COUNT];
  uint32_t r_mirror[PFPU_REGISTER_COUNT];
  uint32_t code[PFPU_PAGE_WORDS];
};

#define PFPU ((volatile struct pfpu_registers *)0xe0006000)

enum { PFPU_START = 1, PFPU_BUSY = 1 };

/* With each operation's latency in instructions. */
enum pfpu_operation {
  PFPU_NOP,
  PFPU_FADD,    /* 5 */
  PFPU_FSUB,    /* 5 */
  PFPU_FMUL,    /* 7 */
  PFPU_FABS,    /* 2 */
  PFPU_F2I,     /* 2 */
  PFPU_I2F,     /* 3 */
  PFPU_VECTOUT, /* ends the point */
  PFPU_SIN,     /* 4; of an integer, 8192 to the turn */
  PFPU_COS,     /* 4 */
  PFPU_ABOVE,   /* 2 */
  PFPU_EQUAL,   /* 2 */
  PFPU_COPY,    /* 2 */
  PFPU_IF,      /* 2; a if R2 is not zero, else b */
  PFPU_TSIGN,   /* 2; a, negated if b is negative */
  PFPU_QUAKE,   /* 2; a first guess at 1 / sqrt(a) */
};

/* `result` takes whatever leaves the pipeline in this slot, which an earlier slot started. */
#define PFPU_INSTRUCTION(operation, a, b, result) ((a) << 18 | (b) << 11 | (operation) << 7 | (result))

void pfpu_load(const uint32_t *program, uint32_t words);
