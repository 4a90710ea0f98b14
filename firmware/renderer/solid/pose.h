#pragma once
#include <solid.h>

#include "variables.h"

/* Fills in `to_eye` and the lighting. `aspect` is the picture's width over its height. */
void pose_solid(struct solid_view *view, struct layer_variables layer, fixed aspect);

/* The same for a flat layer, which is unlit, and at size 1 just fills the picture. */
void pose_flat(struct solid_view *view, struct layer_variables layer, fixed aspect);
