/* Interrupts and register accesses that do not depend on time, which emulators keep differently. */
#include <board/irq.h>
#include <board/system.h>
#include <board/uart.h>

#include "workloads.h"

static volatile uint32_t handled;

static void on_uart(void) {
  UART->control = 0;
  handled++;
}

/* The last byte's SENT flag stays set, so enabling its interrupt raises one at once. */
uint32_t interrupts(unsigned rounds) {
  uart_drain(UART);
  irq_attach(IRQ_UART, on_uart);
  for (unsigned i = 1; i <= rounds; i++) {
    UART->control = UART_IRQ_ON_SENT;
    while (handled < i) {}
  }
  irq_detach(IRQ_UART);
  return handled;
}

uint32_t register_traffic(unsigned rounds) {
  volatile uint32_t *const pfpu_file = (volatile uint32_t *)0xe0006400;
  uint32_t sum = 0;
  while (rounds--) {
    SYSTEM->scratchpad = rounds & 0xff;
    pfpu_file[2 + (rounds & 63)] = sum;
    sum += SYSTEM->scratchpad + (pfpu_file[2 + (rounds & 63)] >> 3);
  }
  return sum;
}
