/* Locks the debug ROM, turns bus errors on, and follows a null pointer into the fault handler. */
#include <board/system.h>
#include <stdio.h>

enum { SPARE_WORD = 1000 };

static int *volatile nowhere;

int main(void) {
  DEBUG_ROM[SPARE_WORD] = 1;
  SYSTEM->debug_control = DEBUG_LOCK_ROM | DEBUG_BUS_ERRORS;
  DEBUG_ROM[SPARE_WORD] = 2;
  printf("The locked ROM holds %u\n", DEBUG_ROM[SPARE_WORD]);
  return *nowhere;
}
