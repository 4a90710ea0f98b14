/* Prints each code from a remote control. */
#include <board/infrared.h>
#include <board/irq.h>
#include <stdio.h>

int main(void) {
  for (;;) {
    irq_await(IRQ_INFRARED);
    uint32_t code = INFRARED_CODE;
    printf("address %u, command %u, toggle %u\n", RC5_ADDRESS(code), RC5_COMMAND(code), RC5_TOGGLE(code));
  }
}
