/*
 * World to screen: turns a mesh of triangles into a list for the texture core. It clips, projects,
 * removes hidden surfaces and cuts what remains into quads, so no pixel is drawn twice.
 */
#pragma once
#include <stdbool.h>
#include <stdint.h>

enum {
  SOLID_UNIT = 1 << 14, /* of positions and directions in a mesh */
  /* The eye sees where |x| and |y| are at most the depth, from the front to the back plane. */
  SOLID_BACK = 1 << 20,
  SOLID_FRONT = SOLID_BACK / 20,
  SOLID_MAX_TRIANGLES = 10000,
  SOLID_MAX_VERTICES = 3 * SOLID_MAX_TRIANGLES,
};

struct solid_vertex {
  int16_t position[3], normal[3];
};

struct solid_mesh {
  const struct solid_vertex *vertices;
  const uint16_t (*triangles)[3]; /* anticlockwise, seen from where the normals point */
  uint32_t vertex_count, triangle_count;
  bool is_closed; /* from outside, no triangle shows its back */
};

/* A matrix's row is what one SOLID_UNIT along x, y and z adds, and then a constant. */
struct solid_view {
  int32_t to_eye[3][4];     /* right, up and depth; results must stay within 2^28 */
  int32_t to_texture[3][4]; /* u, v and w; results must stay within 2^23 */
  /* In the mesh's own axes: towards the lamp, and halfway between that and the eye. */
  int32_t lamp[3], highlight[3];
  int32_t shading; /* from 0 for an even light to SOLID_UNIT */
  int width, height;
};

struct solid_drawing {
  /* Clears, draws and switches buffers. Valid until the next call. */
  const uint32_t *list;
  uint32_t length;
  int left, top, right, bottom; /* round all that it draws */
  bool is_whole;                /* false if the mesh was too tangled to finish */
};

struct solid_drawing solid_draw(const struct solid_mesh *mesh, const struct solid_view *view);
