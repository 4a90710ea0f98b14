/* What a Flickernoise patch draws. Its sizes count in texels of a 512x512 texture. */
#pragma once
#include "../draw/canvas.h"
#include "../scene.h"

#define FNP_TEXTURE_SIZE 512

/* Motion dots, borders, the wave, live video and images. May leave jobs in the TMU's queue. */
void fnp_draw(const struct canvas *canvas, const struct scene *scene);

void fnp_draw_wave(const struct canvas *canvas, const struct scene *scene);

/* The nearest RGB565 colour below the three channels at `rgb`, with an opacity in 64ths. */
struct colour fnp_colour(const fixed *rgb, int opacity);

/* An opacity variable times `scale`, in 64ths, and faded with the scene. */
int fnp_opacity(const struct scene *scene, fixed opacity, int scale);
