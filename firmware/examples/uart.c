/* Echoes what you type in capitals, from the UART's interrupt. */
#include <board/irq.h>
#include <board/uart.h>
#include <stdio.h>

static void on_received(void) {
  int letter = uart_poll(UART);
  putchar(letter == '\r' ? '\n' : letter >= 'a' && letter <= 'z' ? letter - 'a' + 'A' : letter);
}

int main(void) {
  puts("Type something");
  irq_attach(IRQ_UART, on_received);
  UART->control = UART_IRQ_ON_RECEIVED;
  for (;;) {}
}
