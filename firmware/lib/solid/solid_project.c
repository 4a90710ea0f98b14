/* Lights a mesh's vertices, clips its triangles against the six planes, and projects them. */
#include "stages.h"

enum { LEFT, RIGHT, BOTTOM, TOP, FRONT, BACK, PLANES };
/* Nine for a convex polygon. Rounding can dent one, and then each plane may add half as many. */
enum { MAX_POLYGON = 28, MAX_CLIPPED_CORNERS = 8192 };
enum { AMBIENT = SOLID_UNIT * 3 / 10, DIFFUSE = SOLID_UNIT * 3 / 4, GLOSS = SOLID_UNIT / 5 };

static struct corner corners[SOLID_MAX_VERTICES + MAX_CLIPPED_CORNERS] UNINITIALIZED;
static struct triangle triangles[MAX_SEEN_TRIANGLES] UNINITIALIZED;
static struct corner *next_corner;
static struct seen seen;
static bool hides_backs;

static int32_t times(int32_t a, int32_t b) {
  return a * b >> 14;
}

static int32_t transformed(const int32_t row[4], const int16_t position[3]) {
  int32_t sum = row[3];
#pragma GCC unroll 3
  for (int i = 0; i < 3; i++)
    sum += (row[i] >> 14) * position[i] + times(row[i] & (SOLID_UNIT - 1), position[i]);
  return sum;
}

static int32_t cosine_between(const int32_t direction[3], const int16_t normal[3]) {
  return (direction[0] * normal[0] + direction[1] * normal[1] + direction[2] * normal[2]) >> 14;
}

/* The light wraps round the solid, so that faces turned away from the lamp still differ. */
static int32_t light_of(int32_t to_lamp, int32_t to_highlight, int32_t shading) {
  int32_t facing = (to_lamp + SOLID_UNIT) >> 1, gloss = greater(to_highlight, 0);
#pragma GCC unroll 4
  for (int i = 0; i < 4; i++) gloss = times(gloss, gloss);
  int32_t light = AMBIENT + times(DIFFUSE, times(facing, facing)) + times(GLOSS, gloss);
  return (SOLID_UNIT + times(light - SOLID_UNIT, shading)) * (TEXTURE_FULL_LIGHT / SOLID_UNIT);
}

/* Negative outside the view volume. */
static inline int32_t distance_to(int plane, const struct corner *corner) {
  const int32_t *at = corner->attributes;
  if (plane >= FRONT) return plane == FRONT ? at[DEPTH] - SOLID_FRONT : SOLID_BACK - at[DEPTH];
  return at[DEPTH] + (plane & 1 ? -at[plane >> 1] : at[plane >> 1]);
}

/* From the left or top edge of a screen that is `pixels` across. */
static int32_t subpixel_of(int32_t offset, int32_t nearness, int pixels) {
  int32_t share = high_product(offset * 1024, nearness * 4) + (1 << 23); /* 24 bits */
  return lesser(greater((high_product(share * 32, pixels << 16) + 256) >> 9, 0), pixels * SUBPIXELS);
}

static void project(struct corner *corner, const struct solid_view *view) {
  const int32_t *at = corner->attributes;
  uint32_t depth = lesser(greater(at[DEPTH], SOLID_FRONT), SOLID_BACK);
  uint32_t whole = (1u << 31) / depth, rest = (1u << 31) - whole * depth;
  corner->nearness = (whole << 12) + (rest << 12) / depth;
  corner->x = subpixel_of(at[EYE_X], corner->nearness, view->width);
  corner->y = subpixel_of(-at[EYE_Y], corner->nearness, view->height);
}

static void place(struct corner *corner, const struct solid_vertex *vertex,
                  const struct solid_view *view) {
  for (int i = 0; i < 3; i++) {
    corner->attributes[EYE_X + i] = transformed(view->to_eye[i], vertex->position);
    corner->attributes[TEXTURE_U + i] = transformed(view->to_texture[i], vertex->position);
  }
  int32_t to_lamp = cosine_between(view->lamp, vertex->normal);
  int32_t to_highlight = cosine_between(view->highlight, vertex->normal);
  corner->attributes[FRONT_LIGHT] = light_of(to_lamp, to_highlight, view->shading);
  corner->attributes[BACK_LIGHT] = light_of(-to_lamp, -to_highlight, view->shading);
  corner->outside = 0;
#pragma GCC unroll 6
  for (int plane = 0; plane < PLANES; plane++)
    corner->outside |= (distance_to(plane, corner) < 0) << plane;
  if (!corner->outside) project(corner, view);
}

static void add_triangle(const struct corner *a, const struct corner *b, const struct corner *c) {
  int32_t area = area_of(a, b, c);
  if (area == 0 || (area > 0 && hides_backs)) return;
  const struct corner *spare;
  if (a->y > b->y) spare = a, a = b, b = spare;
  if (b->y > c->y) spare = b, b = c, c = spare;
  if (a->y > b->y) spare = a, a = b, b = spare;
  if (line_from(a) == line_from(c)) return;
  if (seen.count == MAX_SEEN_TRIANGLES) {
    seen.is_whole = false;
    return;
  }
  struct triangle *triangle = &triangles[seen.count++];
  triangle->corners[0] = a, triangle->corners[1] = b, triangle->corners[2] = c;
  triangle->shows_back = area > 0;
  triangle->quads = 0;
}

/* Always from the inside out, so that two triangles cut the edge they share at one point. */
static void cut_edge(struct corner *cut, const struct corner *inside, const struct corner *outside,
                     int plane) {
  uint32_t before = distance_to(plane, inside), length = before - distance_to(plane, outside);
  int32_t share = ((uint64_t)before << 30) / length;
  for (int i = 0; i < ATTRIBUTES; i++) {
    int32_t from = inside->attributes[i];
    cut->attributes[i] = from + high_product((outside->attributes[i] - from) * 4, share);
  }
}

static int clip_polygon(const struct corner *from, int count, struct corner *to, int plane) {
  int kept = 0;
  for (int i = 0; i < count; i++) {
    const struct corner *here = &from[i], *next = &from[i + 1 < count ? i + 1 : 0];
    bool is_inside = distance_to(plane, here) >= 0, next_is_inside = distance_to(plane, next) >= 0;
    if (is_inside) to[kept++] = *here;
    if (is_inside != next_is_inside)
      cut_edge(&to[kept++], is_inside ? here : next, is_inside ? next : here, plane);
  }
  return kept;
}

static void add_clipped(const uint16_t indices[3], const struct solid_view *view) {
  static struct corner spare[MAX_POLYGON];
  struct corner *polygon = next_corner;
  if (polygon + MAX_POLYGON > corners + sizeof corners / sizeof *corners) {
    seen.is_whole = false;
    return;
  }
  int count = 3;
  for (int i = 0; i < count; i++) polygon[i] = corners[indices[i]];
  for (int plane = 0; plane < PLANES; plane += 2)
    count = clip_polygon(spare, clip_polygon(polygon, count, spare, plane), polygon, plane + 1);
  next_corner += count;
  for (int i = 0; i < count; i++) project(&polygon[i], view);
  for (int i = 2; i < count; i++) add_triangle(&polygon[0], &polygon[i - 1], &polygon[i]);
}

struct seen solid_project(const struct solid_mesh *mesh, const struct solid_view *view) {
  seen = (struct seen){triangles, 0, mesh->vertex_count <= SOLID_MAX_VERTICES};
  if (!seen.is_whole) return seen;
  uint32_t outside_any = 0;
  for (uint32_t i = 0; i < mesh->vertex_count; i++) {
    place(&corners[i], &mesh->vertices[i], view);
    outside_any |= corners[i].outside;
  }
  next_corner = corners + mesh->vertex_count;
  /* Where the front plane cuts a solid open, its inside shows. */
  hides_backs = mesh->is_closed && !(outside_any & 1 << FRONT);

  for (uint32_t i = 0; i < mesh->triangle_count; i++) {
    const uint16_t *indices = mesh->triangles[i];
    const struct corner *a = &corners[indices[0]], *b = &corners[indices[1]],
                        *c = &corners[indices[2]];
    if (!(a->outside | b->outside | c->outside))
      add_triangle(a, b, c);
    else if (!(a->outside & b->outside & c->outside))
      add_clipped(indices, view);
  }
  return seen;
}
