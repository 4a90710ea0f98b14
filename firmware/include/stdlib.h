/* The part of <stdlib.h> that firmware needs. */
#pragma once

/* Leaves the status in the system controller's scratchpad and halts. So does leaving main(). */
_Noreturn void exit(int status);

static inline int abs(int value) {
  return value < 0 ? -value : value;
}
