/* The serial console (115,200 baud) and the MIDI port (31,250 baud): one core, twice. No FIFO. */
#pragma once
#include <stdint.h>

struct uart_registers {
  uint32_t data;    /* a write sends a byte; a read gives the last byte received */
  uint32_t divisor; /* 80 MHz / 16 / baud */
  uint32_t status;
  uint32_t control;
  uint32_t break_enable; /* a break on the line enters the debug ROM */
};

#define UART ((volatile struct uart_registers *)0xe0000000)
#define MIDI ((volatile struct uart_registers *)0xe000b000)

/* status. Write a one to clear RECEIVED or SENT. */
enum { UART_IDLE = 1, UART_RECEIVED = 2, UART_SENT = 4 };

/* control. THRU wires the input to the output, in place of the transmitter. */
enum { UART_IRQ_ON_RECEIVED = 1, UART_IRQ_ON_SENT = 2, UART_THRU = 4 };

/* Waits for the transmitter, then starts the byte. */
void uart_write(volatile struct uart_registers *port, uint8_t byte);

/* Waits until the last byte has left. */
void uart_drain(volatile struct uart_registers *port);

/* The byte that has arrived, or -1. */
int uart_poll(volatile struct uart_registers *port);

/* Waits for a byte. */
uint8_t uart_read(volatile struct uart_registers *port);
