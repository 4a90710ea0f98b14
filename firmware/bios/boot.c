#include "bios.h"
#include <board/irq.h>
#include <board/memory.h>
#include <board/uart.h>

typedef void program_entry(uint32_t command_line, uint32_t initrd_start, uint32_t initrd_end,
                           uint32_t is_rescue);

void boot(const struct boot_request *request) {
  irq_disable();
  irq_set_mask(0);
  uart_drain(UART);
  UART->status = UART_SENT;
  for (enum irq_line line = 0; line < IRQ_LINE_COUNT; line++) irq_acknowledge(line);
  cache_flush_l2();
  cache_invalidate_data();
  cache_invalidate_code();
  ((program_entry *)request->entry)(request->command_line, request->initrd_start,
                                    request->initrd_end, 0);
  for (;;) {}
}
