#include "shapes.h"

#include "../fixed.h"

enum { ROUND = 48, SPHERE_RINGS = 20, TORUS_RINGS = 20 };
enum { CUBE_REACH = SOLID_UNIT * 7 / 10, TUBE = SOLID_UNIT * 7 / 20, RING = SOLID_UNIT * 4 / 5 };
/* A square and six faces, then two grids. */
enum { VERTICES = 7 * 4 + (ROUND + 1) * (SPHERE_RINGS + TORUS_RINGS + 2) };
enum { TRIANGLES = 7 * 2 + 2 * ROUND * (SPHERE_RINGS + TORUS_RINGS) };

static struct solid_vertex vertices[VERTICES], *next_vertex = vertices;
static uint16_t triangles[TRIANGLES][3], (*next_triangle)[3] = triangles;

static void add_vertex(struct solid_mesh *mesh, struct solid_vertex vertex) {
  *next_vertex++ = vertex;
  mesh->vertex_count++;
}

/* Joins the newest vertex to the one before it, and to the two that are `stride` further back. */
static void close_cell(struct solid_mesh *mesh, int stride) {
  int last = mesh->vertex_count - 1;
  const int corners[4] = {last - stride - 1, last - stride, last, last - 1};
  for (int half = 0; half < 2; half++, next_triangle++, mesh->triangle_count++)
    for (int i = 0; i < 3; i++) (*next_triangle)[i] = corners[i ? i + half : 0];
}

static void add_face(struct solid_mesh *mesh, int axis, int side, int distance, int reach) {
  for (int corner = 0; corner < 4; corner++) {
    struct solid_vertex vertex = {0};
    vertex.normal[axis] = side * SOLID_UNIT;
    vertex.position[axis] = side * distance;
    vertex.position[(axis + 1) % 3u] = side * (corner & 1 ? reach : -reach);
    vertex.position[(axis + 2) % 3u] = corner & 2 ? reach : -reach;
    add_vertex(mesh, vertex);
  }
  close_cell(mesh, 2);
}

/* Sweeps an arc, which starts at its far end and lies `distance` from the z axis, round that axis. */
static void revolve(struct solid_mesh *mesh, int distance, int radius, fixed arc, uint32_t rings) {
  for (uint32_t ring = 0; ring <= rings; ring++) {
    fixed latitude = arc * ring / rings - ONE / 4;
    fixed outward = cosine(latitude), along = sine(latitude);
    for (uint32_t step = 0; step <= ROUND; step++) {
      fixed x = cosine(ONE * step / ROUND), y = sine(ONE * step / ROUND);
      int reach = distance + multiply(radius, outward), tilt = multiply(SOLID_UNIT, outward);
      add_vertex(mesh, (struct solid_vertex){
                           {multiply(reach, x), multiply(reach, y), multiply(radius, along)},
                           {multiply(tilt, x), multiply(tilt, y), multiply(SOLID_UNIT, along)}});
      if (ring && step) close_cell(mesh, ROUND + 1);
    }
  }
}

const struct solid_mesh *solid_shape_mesh(enum solid_shape shape) {
  static struct solid_mesh meshes[SOLID_MODEL];
  struct solid_mesh *mesh = &meshes[shape];
  if (mesh->vertices) return mesh;
  *mesh = (struct solid_mesh){next_vertex, next_triangle, .is_closed = shape != SOLID_FLAT};
  if (shape == SOLID_FLAT) add_face(mesh, 2, 1, 0, SOLID_UNIT);
  if (shape == SOLID_SPHERE) revolve(mesh, 0, SOLID_UNIT, HALF, SPHERE_RINGS);
  if (shape == SOLID_TORUS) revolve(mesh, RING, TUBE, ONE, TORUS_RINGS);
  for (int face = 0; shape == SOLID_CUBE && face < 6; face++)
    add_face(mesh, face >> 1, face & 1 ? -1 : 1, CUBE_REACH, CUBE_REACH);
  return mesh;
}
