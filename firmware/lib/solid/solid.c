/* Runs the stages, and writes their quads as instructions. */
#include "stages.h"

enum { WORDS_A_TRIANGLE = 13, WORDS_A_QUAD = 12 };

static uint32_t list[MAX_SEEN_TRIANGLES * WORDS_A_TRIANGLE + MAX_QUADS * WORDS_A_QUAD + 2] UNINITIALIZED;

static uint32_t *write_steps(uint32_t *word, int parameter, const struct plane *plane) {
  *word++ = TEXTURE_SET(parameter, plane->across);
  *word++ = TEXTURE_SET(parameter + 1, plane->down);
  return word;
}

static uint32_t *write_shared(uint32_t *word, const struct parameters *parameters) {
  for (int i = 0; i < 4; i++)
    word = write_steps(word, QUAD_STEPS + 2 * i, &parameters->homogeneous[i]);
  for (int i = 0; i < 3; i++) *word++ = TEXTURE_SET(QUAD_ORIGIN + i, parameters->origin[i]);
  return write_steps(word, QUAD_LIGHT_STEPS, &parameters->light);
}

static uint32_t *write_quad(uint32_t *word, const struct quad *quad,
                            const struct parameters *parameters) {
  int y = quad->first_line, x = column_at(quad->left, y);
  *word++ = TEXTURE_SET(QUAD_Y_INIT, y);
  *word++ = TEXTURE_SET(QUAD_Y_FINAL, quad->last_line);
  *word++ = TEXTURE_SET(QUAD_X_LEFT_INIT, edge_at(quad->left, y));
  *word++ = TEXTURE_SET(QUAD_X_LEFT_INC, quad->left.step);
  *word++ = TEXTURE_SET(QUAD_X_RIGHT_INIT, edge_at(quad->right, y));
  *word++ = TEXTURE_SET(QUAD_X_RIGHT_INC, quad->right.step);
  for (int i = 0; i < 4; i++)
    *word++ = TEXTURE_SET(QUAD_FIRST_Y + i, plane_at(&parameters->homogeneous[i], x, y));
  *word++ = TEXTURE_SET(QUAD_LIGHT, plane_at(&parameters->light, x, y));
  *word++ = TEXTURE_DRAW_QUAD;
  return word;
}

static void take_in(struct solid_drawing *drawing, const struct corner *corner) {
  int x = corner->x >> SUBPIXEL_BITS, y = corner->y >> SUBPIXEL_BITS;
  drawing->left = lesser(drawing->left, x), drawing->right = greater(drawing->right, x + 1);
  drawing->top = lesser(drawing->top, y), drawing->bottom = greater(drawing->bottom, y + 1);
}

struct solid_drawing solid_draw(const struct solid_mesh *mesh, const struct solid_view *view) {
  struct seen seen = solid_project(mesh, view);
  struct solid_drawing drawing = {list, .left = view->width, .top = view->height};
  drawing.is_whole = solid_scan(seen) && seen.is_whole;
  uint32_t *word = list;
  *word++ = TEXTURE_CLEAR;
  for (uint32_t i = 0; i < seen.count; i++) {
    const struct triangle *triangle = &seen.triangles[i];
    if (!triangle->quads) continue;
    struct parameters parameters;
    solid_find_parameters(triangle, &parameters);
    word = write_shared(word, &parameters);
    for (const struct quad *quad = triangle->quads; quad; quad = quad->next)
      word = write_quad(word, quad, &parameters);
    for (int corner = 0; corner < 3; corner++) take_in(&drawing, triangle->corners[corner]);
  }
  *word++ = TEXTURE_SWITCH_BUFFER;
  drawing.length = word - list;
  drawing.right = lesser(drawing.right, view->width);
  drawing.bottom = lesser(drawing.bottom, view->height);
  return drawing;
}
