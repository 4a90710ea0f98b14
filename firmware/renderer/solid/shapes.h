#pragma once
#include <solid.h>

/* By their number in solidN_shape. */
enum solid_shape { SOLID_FLAT, SOLID_CUBE, SOLID_SPHERE, SOLID_TORUS, SOLID_MODEL, SOLID_SHAPES };

/* Any but SOLID_MODEL. Each is made when it is first wanted. */
const struct solid_mesh *solid_shape_mesh(enum solid_shape shape);
