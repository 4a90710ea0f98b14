#include <board/timer.h>

static void start(volatile struct timer_registers *timer, uint32_t ticks, uint32_t control) {
  timer->control = 0;
  timer->counter = 0;
  timer->compare = ticks;
  timer->control = control;
}

void timer_start_once(volatile struct timer_registers *timer, uint32_t ticks) {
  start(timer, ticks, TIMER_RUNNING);
}

void timer_start_periodic(volatile struct timer_registers *timer, uint32_t ticks) {
  start(timer, ticks, TIMER_RUNNING | TIMER_REPEAT);
}

void delay_us(uint32_t microseconds) {
  timer_start_once(TIMER1, microseconds * TICKS_PER_US);
  while (timer_is_running(TIMER1)) {}
}
