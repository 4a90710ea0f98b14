#include "frame.h"

#include "draw/canvas.h"
#include "feedback.h"
#include "inputs/camera.h"
#include "inputs/dmx.h"
#include "inputs/panel.h"
#include "link.h"
#include "meter.h"
#include "output/compose.h"
#include "output/flash_limiter.h"
#include "output/overlay.h"
#include "output/screen.h"
#include "sound/capture.h"
#include "sound/sound.h"

struct meter meter;
struct sound sound;

/* Of the frame that has been rendered and not yet shown. */
static struct report report;
static bool is_waiting;

bool frame_is_ready(void) {
  return is_waiting && blitter_is_idle() && screen_can_flip();
}

void frame_present(void) {
  static uint32_t tmu_before;
  report.tmu_ticks = meter.tmu - tmu_before;
  tmu_before = meter.tmu;
  panel_report(&report);
  link_send(MESSAGE_REPORT, 0, &report, sizeof report);
  screen_flip();
  is_waiting = false;
}

static void present_last_frame(void) {
  if (!is_waiting) return;
  uint32_t before = meter_now();
  while (!blitter_is_idle()) {
  }
  while (!screen_can_flip()) {
  }
  frame_present();
  meter.waiting += meter_now() - before;
}

static void listen(struct moment moment) {
  capture_copy(sound.samples, HEARD_SAMPLES, moment.tick + TICKS_A_SECOND / CONTROLS->fps);
  absolute_levels_update();
  relative_levels_update(CONTROLS->fps);
  spectrum_forget();
}

static void send_variables(const struct patch *patch, uint32_t frame) {
  uint32_t bytes = patch->variable_slots * sizeof *patch->slots, before = meter_now();
  for (uint32_t sent = 0; sent < bytes; sent += MAX_PAYLOAD_BYTES)
    link_send(MESSAGE_VARIABLES, frame, (const char *)patch->slots + sent,
              min(bytes - sent, MAX_PAYLOAD_BYTES));
  meter.waiting += meter_now() - before;
}

static void evaluate(struct moment moment) {
  cast_advance(moment);
  for (int i = 0; i < cast.count; i++) scene_evaluate(&cast.scenes[i]);
  if (cast.count && CONTROLS->sends_variables) send_variables(cast.scenes[0].patch, moment.frame);
  feedback_plan();
}

static void describe(struct moment moment, uint32_t dropped, struct surface screen) {
  struct patch *patch = cast.count ? cast.scenes[0].patch : 0;
  const struct levels *levels = patch && patch->is_milk ? &sound.relative : &sound.absolute;
  report.frame = moment.frame;
  report.tick = moment.tick;
  report.screen = screen.pixels;
  report.selection = cast.selection;
  report.patch = patch;
  report.leaving = cast.leaving;
  report.share = patch ? cast.scenes[0].share : ONE;
  report.cut_short = patch && (patch->slots[SLOT_OVERRUN] || drawing_budget < 0);
  report.dropped_frames += dropped;
  for (int band = 0; band < BANDS; band++) {
    report.levels[band] = levels->now[band];
    report.levels[BANDS + band] = levels->smoothed[band];
  }
}

void frame_render(struct moment moment, uint32_t dropped) {
  uint32_t began = meter_now();
  meter.waiting = meter.equations = meter.pfpu_collisions = 0;
  /* A frozen show keeps its last picture, but the fade and the overlay still work on it. */
  bool moves = !CONTROLS->frozen || !cast.count;
  listen(moment);
  if (moves) evaluate(moment);
  present_last_frame();
  if (moves) feedback_advance();

  struct surface screen = screen_begin();
  compose(screen);
  overlay_draw(screen, moment.tick);
  if (CONTROLS->limits_flashes) limit_flashes(screen, screen_last(), moment.tick);
  dmx_write_outputs(cast.count ? &cast.scenes[0] : 0);

  describe(moment, dropped, screen);
  report.cpu_ticks = meter_now() - began - meter.waiting - meter.equations;
  report.equation_ticks = meter.equations;
  report.pfpu_collisions = meter.pfpu_collisions;
  is_waiting = true;
  camera_tend();
}
