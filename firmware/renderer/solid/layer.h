/* A patch's two layers of procedural texture, which the texture core draws and the TMU blends. */
#pragma once
#include "../draw/canvas.h"
#include "../scene.h"

/* The first lies under the patch's shapes, waves, borders and images, the second over them. */
enum solid_layer { LOWER_SOLID, UPPER_SOLID };

/* Does nothing on a board without the core. */
void solid_layer_draw(const struct canvas *canvas, const struct scene *scene, enum solid_layer layer);
