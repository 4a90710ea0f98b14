#include <board/irq.h>
#include <board/system.h>
#include <board/uart.h>
#include <stdio.h>
#include <stdlib.h>

void exit(int status) {
  irq_disable();
  uart_drain(UART);
  SYSTEM->scratchpad = status;
  for (;;) {}
}

/* Called from start.S. */
_Noreturn void report_exception(unsigned number, uint32_t address) {
  static const char *const names[] = {
      [1] = "breakpoint",     [2] = "instruction bus error", [3] = "watchpoint",
      [4] = "data bus error", [5] = "division by zero",      [7] = "system call",
  };
  printf("\nFault: %s at 0x%08x\n", names[number], address);
  exit(128 + number);
}
