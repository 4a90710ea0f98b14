/* What a MilkDrop preset draws. */
#pragma once
#include "../draw/lines.h"
#include "../scene.h"

/* What the code of a preset's custom shapes and waves gave for one frame. */
struct figures {
  int instances[CUSTOM_SHAPES], point_counts[CUSTOM_WAVES];
  struct shape_record shapes[CUSTOM_SHAPES][MAX_INSTANCES];
  struct wave_record waves[CUSTOM_WAVES];
  struct point_record points[CUSTOM_WAVES][MAX_POINTS];
};

/* These run equations and touch no pixel, so the TMU can warp meanwhile. */
void milk_evaluate_shapes(const struct scene *scene, struct figures *figures);
void milk_evaluate_waves(const struct scene *scene, struct figures *figures);

/* Drawn on the last frame's texture, before the warp carries them along. */
void milk_draw_motion_vectors(const struct canvas *canvas, const struct scene *scene,
                              const struct tmu_vertex *mesh, int cells);

/* Textured shapes show `previous`, by way of `scratch`. Both are the size of the canvas. */
void milk_draw_shapes(const struct canvas *canvas, const struct scene *scene,
                      const struct figures *figures, uint16_t *previous, uint16_t *scratch);
void milk_draw_waves(const struct canvas *canvas, const struct scene *scene,
                     const struct figures *figures);
void milk_draw_waveform(const struct canvas *canvas, const struct scene *scene);
void milk_darken_centre(const struct canvas *canvas, const struct scene *scene);

/* May leave jobs in the TMU's queue. */
void milk_draw_borders(const struct canvas *canvas, const struct scene *scene);
