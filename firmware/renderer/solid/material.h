#pragma once
#include <solid.h>

#include "variables.h"

/* Sets the core's generator and colour tables. The core must be idle. */
void material_load(struct layer_variables layer);

/* Fills in `to_texture`, for a mesh that is shown `widening` times as wide as it is. */
void material_map(struct solid_view *view, struct layer_variables layer, fixed widening);
