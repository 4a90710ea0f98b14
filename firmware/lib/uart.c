#include <board/uart.h>

void uart_drain(volatile struct uart_registers *port) {
  while (!(port->status & UART_IDLE)) {}
}

void uart_write(volatile struct uart_registers *port, uint8_t byte) {
  uart_drain(port);
  port->data = byte;
}

int uart_poll(volatile struct uart_registers *port) {
  if (!(port->status & UART_RECEIVED)) return -1;
  int byte = port->data;
  port->status = UART_RECEIVED;
  return byte;
}

uint8_t uart_read(volatile struct uart_registers *port) {
  while (!(port->status & UART_RECEIVED)) {}
  return uart_poll(port);
}
