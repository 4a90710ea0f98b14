#include <board/irq.h>

#define LEVEL_LINES (1u << IRQ_UART | 1u << IRQ_MIDI | 1u << IRQ_ETHERNET_RX)

static irq_handler *handlers[IRQ_LINE_COUNT];

void irq_attach(enum irq_line line, irq_handler *handler) {
  uint32_t before = irq_disable();
  handlers[line] = handler;
  irq_acknowledge(line);
  irq_set_mask(irq_mask() | 1u << line);
  irq_restore(before);
}

void irq_detach(enum irq_line line) {
  uint32_t before = irq_disable();
  irq_set_mask(irq_mask() & ~(1u << line));
  irq_restore(before);
}

/* Called from start.S. */
void irq_dispatch(void) {
  uint32_t lines = irq_pending() & irq_mask();
  for (enum irq_line line = 0; lines; line++, lines >>= 1) {
    if (!(lines & 1)) continue;
    /* A pulse may come again during its handler; a level latches until its handler has run. */
    irq_acknowledge(line);
    handlers[line]();
    if (LEVEL_LINES & 1u << line) irq_acknowledge(line);
  }
}
