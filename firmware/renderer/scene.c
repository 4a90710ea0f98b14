#include "scene.h"

#include <board/memory.h>
#include <board/pfpu.h>

#include "inputs/dmx.h"
#include "inputs/midi.h"
#include "link.h"
#include "meter.h"
#include "sound/sound.h"

typedef uint32_t patch_entry(uint32_t *slots, void *buffer, uint32_t a, uint32_t b);

uint32_t patch_call(struct patch *patch, int entry, void *buffer, uint32_t a, uint32_t b) {
  uint32_t before = meter_now();
  uint32_t result = ((patch_entry *)(patch->code + entry))(patch->slots, buffer, a, b);
  meter.equations += meter_now() - before;
  meter.pfpu_collisions += PFPU->collisions;
  return result;
}

static float_bits float_of(uint32_t number) {
  return float_from_ratio(number, 1);
}

static void write_levels(uint32_t *slots, const struct levels *levels) {
  static const uint8_t now[BANDS] = {SLOT_BASS, SLOT_MID, SLOT_TREB};
  static const uint8_t smoothed[BANDS] = {SLOT_BASS_ATT, SLOT_MID_ATT, SLOT_TREB_ATT};
  for (int band = 0; band < BANDS; band++) {
    slots[now[band]] = float_from_ratio(levels->now[band], ONE);
    slots[smoothed[band]] = float_from_ratio(levels->smoothed[band], ONE);
  }
}

static void write_inputs(struct patch *patch, struct moment moment) {
  uint32_t *slots = patch->slots;
  int width = CONTROLS->screen.width, height = CONTROLS->screen.height;
  uint32_t turn = max(CONTROLS->turn_ticks, 1);
  slots[SLOT_TIME] = float_from_ratio(moment.tick, TICKS_A_SECOND);
  slots[SLOT_FRAME] = float_of(moment.frame);
  slots[SLOT_FPS] = float_of(CONTROLS->fps);
  slots[SLOT_PROGRESS] = float_from_ratio((moment.tick - patch->started_at) % turn, turn);
  slots[SLOT_MESHX] = slots[SLOT_MESHY] = float_of(CONTROLS->mesh_size);
  slots[SLOT_TEXTURE_WIDTH] = slots[SLOT_TEXTURE_HEIGHT] = float_of(CONTROLS->texture_size);
  slots[SLOT_PIXELSX] = float_of(width);
  slots[SLOT_PIXELSY] = float_of(height);
  slots[SLOT_ASPECTX] = float_from_ratio(max(width, height), width);
  slots[SLOT_ASPECTY] = float_from_ratio(max(width, height), height);
  write_levels(slots, patch->is_milk ? &sound.relative : &sound.absolute);
  for (int i = 0; i < DMX_VARIABLES; i++) slots[SLOT_IDMX1 + i] = dmx_input(i);
  for (int i = 0; i < OSC_VARIABLES; i++) slots[SLOT_OSC1 + i] = CONTROLS->osc[i];
}

void patch_start(struct patch *patch, struct moment moment) {
  cache_invalidate_code();
  patch->started_at = moment.tick;
  write_inputs(patch, moment);
  patch_call(patch, ENTRY_INIT, 0, moment.frame + 1, 0);
  midi_restore(patch);
}

void scene_evaluate(struct scene *scene) {
  struct patch *patch = scene->patch;
  write_inputs(patch, scene->moment);
  patch_call(patch, ENTRY_FRAME, 0, 0, 0);
  for (uint32_t i = 0; i < CONTROLS->override_count; i++) {
    const struct override *override = &CONTROLS->overrides[i];
    if (override->patch == patch) patch->slots[override->slot] = override->value;
  }
  for (int slot = 0; slot < BUILT_IN_SLOTS; slot++)
    scene->value[slot] = fixed_from_float(patch->slots[slot]);
}

void scene_begin_mesh(const struct scene *scene, struct tmu_vertex *mesh) {
  patch_call(scene->patch, ENTRY_MESH, mesh, CONTROLS->mesh_size, CONTROLS->mesh_size);
}

void scene_end_mesh(const struct scene *scene, struct tmu_vertex *mesh) {
  uint32_t before = meter_now();
  while (PFPU->control & PFPU_BUSY) {
  }
  meter.equations += meter_now() - before;
  patch_call(scene->patch, ENTRY_MESH_DONE, mesh, CONTROLS->mesh_size, CONTROLS->mesh_size);
  cache_invalidate_data();
}
