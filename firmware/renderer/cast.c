#include "cast.h"

#include "inputs/midi.h"
#include "link.h"

struct cast cast;

static uint32_t blend_start, blend_ticks;
static uint32_t turn;

static bool is_held(const struct patch *patch) {
  for (int i = 0; i < cast.held_count; i++)
    if (cast.held[i] == patch) return true;
  return false;
}

static void take_selection(struct moment moment) {
  int count = min(CONTROLS->patch_count, MAX_HELD);
  for (int i = 0; i < count; i++) {
    struct patch *patch = CONTROLS->patches[i];
    if (!is_held(patch) && patch != cast.leaving) patch_start(patch, moment);
  }
  cast.selection = CONTROLS->selection;
  cast.held_count = count;
  for (int i = 0; i < count; i++) cast.held[i] = CONTROLS->patches[i];

  /* A blend that interrupts another starts from whichever patch shows more. */
  const struct scene *shown = &cast.scenes[cast.count > 1 && cast.scenes[0].share < HALF];
  blend_start = moment.tick;
  blend_ticks = CONTROLS->blend_ticks;
  cast.leaving = cast.count && count && !is_held(shown->patch) ? shown->patch : 0;
}

static void add_scene(struct patch *patch, struct moment moment, fixed share) {
  struct scene *scene = &cast.scenes[cast.count++];
  scene->patch = patch;
  scene->moment = moment;
  scene->share = share;
}

void cast_advance(struct moment moment) {
  if (cast.selection != CONTROLS->selection) take_selection(moment);
  uint32_t blended = moment.tick - blend_start + TICKS_A_SECOND / CONTROLS->fps;
  if (blended >= blend_ticks) cast.leaving = 0;
  fixed share = cast.leaving ? (ONE - cosine(divide(blended, blend_ticks) / 2)) / 2 : ONE;

  cast.count = 0;
  if (cast.held_count) add_scene(cast.held[turn++ % cast.held_count], moment, share);
  if (cast.leaving) add_scene(cast.leaving, moment, ONE - share);

  for (struct controller_move move; midi_next_move(&move);) {
    for (int i = 0; i < cast.held_count; i++) midi_apply(cast.held[i], move);
    if (cast.leaving) midi_apply(cast.leaving, move);
  }
}
