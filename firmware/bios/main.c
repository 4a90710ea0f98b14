#include "bios.h"
#include <board/memory_card.h>
#include <board/system.h>
#include <board/uart.h>
#include <stdio.h>

enum { ESCAPE = 0x1b };

/* It does not wait, and it leaves any other byte for the program. */
static bool user_wants_shell(void) {
  if (UART->status & UART_RECEIVED && UART->data == ESCAPE) return uart_read(UART);
  return GPIO->inputs & BUTTON_1;
}

int main(void) {
  show_splash();
  puts("Mistdeck BIOS");
  if (!user_wants_shell()) {
    if (card_init()) boot_from_card();
    boot_from_flash();
    boot_from_network();
    boot_from_serial();
  }
  run_shell();
}
