#include "capture.h"

#include <board/irq.h>
#include <board/memory.h>
#include <stdbool.h>

#include "../shared.h"

enum { TICK_SAMPLES = AC97_RATE / TICKS_A_SECOND, RING_TICKS = 32 };
enum { RING_SAMPLES = RING_TICKS * TICK_SAMPLES };

volatile uint32_t ticks_recorded;

static struct ac97_frame ring[RING_SAMPLES];
static uint32_t last_tick;
static bool recording;

static void record_next_tick(void) {
  recording = ticks_recorded < last_tick;
  if (recording) ac97_record(&ring[ticks_recorded % RING_TICKS * TICK_SAMPLES], TICK_SAMPLES);
  else AC97->record.enabled = 0;
}

static void on_tick_recorded(void) {
  ticks_recorded++;
  record_next_tick();
}

void capture_init(void) {
  ac97_init();
  irq_attach(IRQ_AC97_RECORD, on_tick_recorded);
}

void capture_until(uint32_t tick) {
  uint32_t interrupts = irq_disable();
  last_tick = tick;
  if (!recording) record_next_tick();
  irq_restore(interrupts);
}

void capture_copy(struct ac97_frame *samples, int count, uint32_t end_tick) {
  cache_invalidate_data();
  uint32_t place = (end_tick % RING_TICKS * TICK_SAMPLES + RING_SAMPLES - count) % RING_SAMPLES;
  for (int i = 0; i < count; i++) {
    samples[i] = ring[place];
    if (++place == RING_SAMPLES) place = 0;
  }
}
