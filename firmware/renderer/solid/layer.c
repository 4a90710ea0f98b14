#include "layer.h"

#include <board/memory.h>

#include "../feedback.h"
#include "../link.h"
#include "../meter.h"
#include "material.h"
#include "pose.h"
#include "shapes.h"

_Static_assert(MAX_MODEL_TRIANGLES <= SOLID_MAX_TRIANGLES, "the host admits too large a model");

/* The shape in which the square texture is shown. */
static fixed aspect_of(const struct scene *scene) {
  if (!scene->patch->is_milk) return FIXED(4.0 / 3);
  return clamp(divide(CONTROLS->screen.width, CONTROLS->screen.height), ONE / 4, 4 * ONE);
}

static struct solid_drawing plan(struct layer_variables layer, const struct model *model,
                                 fixed aspect, int size) {
  enum solid_shape shape = choice_of(layer.value[SLOT_SOLID1_SHAPE], SOLID_SHAPES);
  struct solid_view view = {.width = size, .height = size};
  (shape == SOLID_FLAT ? pose_flat : pose_solid)(&view, layer, aspect);
  material_map(&view, layer, shape == SOLID_FLAT ? aspect : ONE);
  const struct solid_mesh own = {model->vertices, model->triangles, model->vertex_count,
                                 model->triangle_count, .is_closed = false};
  return solid_draw(shape == SOLID_MODEL ? &own : solid_shape_mesh(shape), &view);
}

/* The core draws on one scratch texture while the TMU may still be blending the other. */
static struct surface run_core(struct solid_drawing drawing, int size) {
  TEXTURE_CORE->buffers[0] = (uintptr_t)feedback_scratch(0).pixels;
  TEXTURE_CORE->buffers[1] = (uintptr_t)feedback_scratch(1).pixels;
  TEXTURE_CORE->width = TEXTURE_CORE->height = size;
  TEXTURE_CORE->background = TRANSPARENT_COLOUR;
  TEXTURE_CORE->options = TEXTURE_DITHER | TEXTURE_KEYED;
  cache_flush_l2();
  texture_core_start(drawing.list, drawing.length);
  blitter_wait();
  uint32_t before = meter_now();
  texture_core_wait();
  meter.waiting += meter_now() - before;
  return (struct surface){(uint16_t *)(SDRAM_BASE + TEXTURE_CORE->front), size, size};
}

void solid_layer_draw(const struct canvas *canvas, const struct scene *scene, enum solid_layer which) {
  int offset = which * (SLOT_SOLID2_A - SLOT_SOLID1_A);
  struct layer_variables layer = {scene->value + offset, scene->patch->slots + offset};
  int opacity = (multiply(clamp_unit(layer.value[SLOT_SOLID1_A]), scene->share) * BLIT_FULL + HALF) >> 16;
  if (!opacity || !texture_core_is_fitted()) return;

  struct solid_drawing drawing =
      plan(layer, &scene->patch->models[which], aspect_of(scene), canvas->size);
  if (!drawing.is_whole) drawing_budget = -1;
  if (drawing.left >= drawing.right) return;
  material_load(layer);
  struct blit blit = {run_core(drawing, canvas->size), surface_of(canvas),
                      .transparency = BLIT_FULL - opacity, .keyed = true,
                      .additive = layer.value[SLOT_SOLID1_ADDITIVE] != 0};
  struct box to = {drawing.left, drawing.top, drawing.right, drawing.bottom};
  blit_box(&blit, (struct box){to.left * TEXEL, to.top * TEXEL, to.right * TEXEL, to.bottom * TEXEL}, to);
}
