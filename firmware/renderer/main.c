/* The renderer's event loop. It waits for a packet, a frame's worth of sound, or the TMU. */
#include <board/ethernet.h>
#include <board/memory.h>
#include <board/system.h>
#include <board/timer.h>

#include "feedback.h"
#include "frame.h"
#include "inputs/midi.h"
#include "inputs/panel.h"
#include "link.h"
#include "sound/capture.h"
#include "sound/sound.h"

static uint32_t next_frame;

static uint32_t ticks_a_frame(void) {
  return TICKS_A_SECOND / CONTROLS->fps;
}

static struct moment moment_of(uint32_t frame) {
  return (struct moment){frame,
                         CONTROLS->base_tick + (frame - CONTROLS->base_frame) * ticks_a_frame()};
}

/* The tick by which the next frame has all its sound. */
static uint32_t due_tick(void) {
  if (!CONTROLS->fps) return UINT32_MAX;
  return moment_of(max(next_frame, CONTROLS->base_frame) + 1).tick;
}

static void render_next_frame(void) {
  uint32_t frame = max(next_frame, CONTROLS->base_frame);
  /* One frame late, the board may still catch up. Any later, it jumps to the newest sound. */
  uint32_t late = (ticks_recorded - due_tick()) / ticks_a_frame();
  if (late > 1) frame += late;
  frame_render(moment_of(frame), frame - next_frame);
  next_frame = frame + 1;
}

int main(void) {
  if ((uintptr_t)heap_start > CONTROLS_ADDRESS) return 1;
  timer_start_periodic(TIMER0, UINT32_MAX);
  blitter_init();
  feedback_init();
  absolute_levels_init();
  capture_init();
  midi_init();
  panel_init();
  link_init();
  link_send(MESSAGE_READY, 0, 0, 0);
  GPIO->outputs |= LED_2;

  for (;;) {
    uint32_t due = due_tick();
    while (ticks_recorded < due && !ethernet_has_frame() && !frame_is_ready()) {
    }
    if (frame_is_ready()) frame_present();
    link_receive();
    capture_until(CONTROLS->record_until_tick);
    if (ticks_recorded >= due_tick()) render_next_frame();
  }
}
