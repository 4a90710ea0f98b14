/* Blinks the LEDs from a timer interrupt, and reports the buttons from theirs. */
#include <board/irq.h>
#include <board/system.h>
#include <board/timer.h>
#include <stdio.h>

static volatile unsigned ticks, buttons;

static void on_tick(void) {
  GPIO->outputs = ++ticks & 1 ? LED_1 : LED_2;
}

static void on_button(void) {
  buttons = GPIO->inputs & BUTTONS;
}

int main(void) {
  irq_attach(IRQ_TIMER0, on_tick);
  irq_attach(IRQ_GPIO, on_button);
  GPIO->irq_enable = BUTTONS;
  timer_start_periodic(TIMER0, 250 * TICKS_PER_MS);
  for (unsigned seen_ticks = 0, seen_buttons = 0;;) {
    if (ticks != seen_ticks) printf("tick %u\n", ++seen_ticks);
    if (buttons != seen_buttons) printf("buttons %u\n", seen_buttons = buttons);
  }
}
