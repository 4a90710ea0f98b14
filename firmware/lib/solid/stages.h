/* What the stages of solid_draw() hand to one another. */
#pragma once
#include <board/memory.h>
#include <board/texture_core.h>
#include <solid.h>

/* Corners lie on a grid of 16ths of a pixel. */
enum { SUBPIXEL_BITS = 4, SUBPIXELS = 1 << SUBPIXEL_BITS, MAX_SIDE = 2047 };
/* Clipping makes more triangles. */
enum { MAX_SEEN_TRIANGLES = SOLID_MAX_TRIANGLES + 4096, MAX_QUADS = 32768 };

/* All that varies linearly along an edge in space. */
enum { EYE_X, EYE_Y, DEPTH, TEXTURE_U, FRONT_LIGHT = TEXTURE_U + 3, BACK_LIGHT, ATTRIBUTES };

struct corner {
  int32_t attributes[ATTRIBUTES];
  uint32_t outside; /* a bit for each plane */
  int32_t x, y;
  int32_t nearness; /* 2^43 / depth, which is linear on the screen */
};

/* Something linear on the screen. The sum may wrap, outside the triangle that it belongs to. */
struct plane {
  uint32_t base, across, down;
};

static inline int32_t plane_at(const struct plane *plane, int x, int y) {
  return plane->base + plane->across * x + plane->down * y;
}

/* For each scan line, where the first pixel to the right of the edge is. */
struct edge {
  uint32_t base, step;
};

static inline int32_t edge_at(struct edge edge, int y) {
  return edge.base + edge.step * y;
}

static inline int column_at(struct edge edge, int y) {
  return edge_at(edge, y) >> TEXTURE_X_FRACTION_BITS;
}

struct quad {
  struct edge left, right;
  int16_t first_line, last_line;
  struct quad *next;
};

struct triangle {
  const struct corner *corners[3]; /* from the top down */
  struct plane nearness;
  struct edge left_edge, right_edge;
  int left, right;              /* on the scan line in hand */
  int turn_line, end_line;      /* where the middle corner and the last one are */
  struct triangle *next_active; /* or the next that begins on the same line */
  struct triangle *next_span;
  struct quad *quads; /* its visible parts, the one that reaches lowest first */
  bool shows_back, turns_on_left;
};

struct seen {
  struct triangle *triangles;
  uint32_t count;
  bool is_whole;
};

/* The triangles that lie in the view volume, cut to it and projected. */
struct seen solid_project(const struct solid_mesh *mesh, const struct solid_view *view);

/* Gives each triangle its quads. False if there was too much to do. */
bool solid_scan(struct seen seen);

/* The fifteen solid-texture parameters, and the light. */
struct parameters {
  struct plane homogeneous[4], light;
  int32_t origin[3];
};

struct plane solid_nearness_of(const struct triangle *triangle);
void solid_find_parameters(const struct triangle *triangle, struct parameters *parameters);

static inline int32_t lesser(int32_t a, int32_t b) {
  return a < b ? a : b;
}

static inline int32_t greater(int32_t a, int32_t b) {
  return a > b ? a : b;
}

/* a * b >> 32, or up to 2 less. The CPU keeps only the low word of a product. */
static inline int32_t high_product(int32_t a, int32_t b) {
  return (a >> 16) * (b >> 16) + ((a >> 16) * (b & 0xffff) >> 16) +
         ((a & 0xffff) * (b >> 16) >> 16);
}

/* Twice the area. Positive when the corners run clockwise on the screen. */
static inline int32_t area_of(const struct corner *a, const struct corner *b,
                              const struct corner *c) {
  return (b->x - a->x) * (c->y - a->y) - (c->x - a->x) * (b->y - a->y);
}

/* The first scan line whose centre is not above the corner. */
static inline int line_from(const struct corner *corner) {
  return (corner->y + SUBPIXELS / 2 - 1) >> SUBPIXEL_BITS;
}
