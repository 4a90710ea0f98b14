/* Records the line input into a ring, one tick at a time. The sound is the show's clock. */
#pragma once
#include <board/ac97.h>

/* Ticks recorded since the show began. */
extern volatile uint32_t ticks_recorded;

void capture_init(void);

/* Records without a gap up to this tick. */
void capture_until(uint32_t tick);

/* Copies the last `count` samples before the end of a tick. */
void capture_copy(struct ac97_frame *samples, int count, uint32_t end_tick);
