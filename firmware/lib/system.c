#include <board/irq.h>
#include <board/system.h>
#include <board/uart.h>

void system_reset(void) {
  irq_disable();
  uart_drain(UART);
  SYSTEM->identity = 0;
  for (;;) {}
}

void system_reconfigure(void) {
  /* A Spartan-6 wants padding, its sync word, IPROG in its command register, and no-ops. */
  static const uint16_t words[] = {0xffff, 0xffff, 0xaa99, 0x5566, 0x30a1, 0x000e, 0x2000, 0x2000};
  irq_disable();
  uart_drain(UART);
  for (unsigned i = 0; i < sizeof words / sizeof *words; i++) {
    while (!(SYSTEM->icap & ICAP_READY)) {}
    SYSTEM->icap = words[i];
  }
  for (;;) {}
}
