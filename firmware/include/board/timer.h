/* Two 32-bit timers that count the 80 MHz clock. Timer 0 is the program's; delays use timer 1. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

struct timer_registers {
  uint32_t control;
  uint32_t compare; /* the interrupt comes when the counter gets here */
  uint32_t counter;
};

#define TIMER0 ((volatile struct timer_registers *)0xe0001010)
#define TIMER1 ((volatile struct timer_registers *)0xe0001020)

#define TICKS_PER_SECOND 80000000u
#define TICKS_PER_MS (TICKS_PER_SECOND / 1000)
#define TICKS_PER_US (TICKS_PER_SECOND / 1000000)

/* control. At the compare value a timer restarts from 1 if it repeats, and stops if not. */
enum { TIMER_RUNNING = 1, TIMER_REPEAT = 2 };

void timer_start_once(volatile struct timer_registers *timer, uint32_t ticks);
void timer_start_periodic(volatile struct timer_registers *timer, uint32_t ticks);

/* Wait on this and not on the counter: the emulator then skips the loop. */
static inline bool timer_is_running(volatile struct timer_registers *timer) {
  return timer->control & TIMER_RUNNING;
}

/* Up to 53 seconds. */
void delay_us(uint32_t microseconds);
