/* One patch's part in one frame: the calls into its code, and what its equations gave. */
#pragma once
#include <board/tmu.h>

#include "fixed.h"
#include "shared.h"

/* When a frame happens. */
struct moment {
  uint32_t frame;
  uint32_t tick; /* at which its sound begins */
};

struct scene {
  struct patch *patch;
  struct moment moment;
  fixed share; /* below ONE during a blend */
  fixed value[BUILT_IN_SLOTS];
};

/* The playing patch comes first, then the one that it is blending away from. */
#define MAX_SCENES 2

uint32_t patch_call(struct patch *patch, int entry, void *buffer, uint32_t a, uint32_t b);

/* Runs the patch's initial code, and gives its controllers their last values. */
void patch_start(struct patch *patch, struct moment moment);

/* Runs the per-frame code, applies the overrides, and fills in `value`. */
void scene_evaluate(struct scene *scene);

/* The PFPU works on the mesh between these two. */
void scene_begin_mesh(const struct scene *scene, struct tmu_vertex *mesh);
void scene_end_mesh(const struct scene *scene, struct tmu_vertex *mesh);

/* Something that turns at a steady rate. The rate is a constant, in radians a second. */
#define TURNED(moment, rate) \
  ((fixed)((moment).tick * (uint32_t)((rate) / 6.283185307179586 / TICKS_A_SECOND * 0x1p32) >> 16))
