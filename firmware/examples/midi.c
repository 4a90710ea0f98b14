/* Plays a note on MIDI out, and prints what comes in. Try --loopback midi. */
#include <board/irq.h>
#include <board/uart.h>
#include <stdio.h>

/* The port holds one byte, and printing one takes longer than the next needs to arrive. */
static volatile uint8_t queue[256], queued;

static void on_received(void) {
  queue[queued++] = uart_poll(MIDI);
}

int main(void) {
  static const uint8_t middle_c[] = {0x90, 60, 100};
  irq_attach(IRQ_MIDI, on_received);
  MIDI->control = UART_IRQ_ON_RECEIVED;
  for (unsigned i = 0; i < sizeof middle_c; i++) uart_write(MIDI, middle_c[i]);
  for (uint8_t printed = 0;; printed++) {
    while (printed == queued) {}
    printf("%02x\n", queue[printed]);
  }
}
