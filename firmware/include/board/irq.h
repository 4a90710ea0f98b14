/* The CPU's interrupt lines. main() starts with interrupts on and every line masked. */
#pragma once
#include <stdint.h>

enum irq_line {
  IRQ_UART, /* level */
  IRQ_GPIO,
  IRQ_TIMER0,
  IRQ_TIMER1,
  IRQ_AC97_REQUEST,
  IRQ_AC97_REPLY,
  IRQ_AC97_PLAYBACK,
  IRQ_AC97_RECORD,
  IRQ_PFPU,
  IRQ_TMU,
  IRQ_ETHERNET_RX, /* level */
  IRQ_ETHERNET_TX,
  IRQ_VIDEO_IN,
  IRQ_MIDI, /* level */
  IRQ_INFRARED,
  IRQ_USB,
  IRQ_TEXTURE_CORE, /* not on the stock board */
  IRQ_LINE_COUNT,
};

/* Runs with interrupts off. The handler of a level line must remove the cause in its device. */
typedef void irq_handler(void);

/* Installs a handler and unmasks its line. The dispatcher acknowledges the line. */
void irq_attach(enum irq_line line, irq_handler *handler);
void irq_detach(enum irq_line line);

/* Turns interrupts off. Pass the result to irq_restore(). */
static inline uint32_t irq_disable(void) {
  uint32_t before;
  __asm__ volatile("rcsr %0, IE\n\twcsr IE, r0" : "=r"(before) : : "memory");
  return before;
}

static inline void irq_restore(uint32_t before) {
  __asm__ volatile("wcsr IE, %0" : : "r"(before) : "memory");
}

static inline uint32_t irq_mask(void) {
  uint32_t lines;
  __asm__ volatile("rcsr %0, IM" : "=r"(lines));
  return lines;
}

static inline void irq_set_mask(uint32_t lines) {
  __asm__ volatile("wcsr IM, %0" : : "r"(lines) : "memory");
}

/* A masked line still latches here, so a program can poll instead of taking the interrupt. */
static inline uint32_t irq_pending(void) {
  uint32_t lines;
  __asm__ volatile("rcsr %0, IP" : "=r"(lines) : : "memory");
  return lines;
}

static inline void irq_acknowledge(enum irq_line line) {
  __asm__ volatile("wcsr IP, %0" : : "r"(1u << line) : "memory");
}

/* Waits until a masked line has latched, and acknowledges it. */
static inline void irq_await(enum irq_line line) {
  while (!(irq_pending() & 1u << line)) {}
  irq_acknowledge(line);
}
