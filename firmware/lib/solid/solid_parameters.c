/*
 * The solid-texture parameters. On the screen, 1 / depth is linear, and so is a texture coordinate
 * over the depth: the planes through their values at the corners are Y3, and Y0 to Y2.
 */
#include <stdlib.h>

#include "stages.h"

/* Values at the corners take this many bits, which leaves room in the core's 25. */
enum { VALUE_BITS = 22, LARGEST_STEP = (1 << 24) - 1, NEARNESS_BITS = 28 };

/* Turns what a value gains from the first corner to the other two into its steps. */
struct basis {
  int corners[3];
  int32_t x, y; /* of the first corner, from the centre of the first pixel */
  int32_t across[2], down[2];
  int shift; /* negative for a triangle too thin to have steps */
};

static int bit_length(uint32_t value) {
  return 32 - __builtin_clz(value);
}

static void invert(struct basis *basis, const struct corner *from, int32_t x1, int32_t y1,
                   int32_t x2, int32_t y2) {
  int32_t area = x1 * y2 - x2 * y1;
  int area_bits = bit_length(abs(area));
  int side_bits = bit_length(abs(x1) | abs(y1) | abs(x2) | abs(y2));
  uint32_t divisor = (((uint32_t)abs(area) << (32 - area_bits) >> 15) + 1) >> 1;
  int32_t reciprocal = ((1u << 31) + divisor / 2) / divisor << (15 - side_bits);
  if (area < 0) reciprocal = -reciprocal;
  basis->x = from->x - SUBPIXELS / 2, basis->y = from->y - SUBPIXELS / 2;
  basis->across[0] = y2 * reciprocal, basis->across[1] = -y1 * reciprocal;
  basis->down[0] = -x2 * reciprocal, basis->down[1] = x1 * reciprocal;
  basis->shift = area_bits - side_bits;
}

/* A sliver is taken for its longest side: nothing changes across it. */
static void use_longest_side(struct basis *basis, const struct corner *const corners[3]) {
  int longest = 0;
  for (int i = 0; i < 3; i++) {
    int next = i < 2 ? i + 1 : 0;
    int32_t x = corners[next]->x - corners[i]->x, y = corners[next]->y - corners[i]->y;
    if (abs(x) + abs(y) <= longest) continue;
    longest = abs(x) + abs(y);
    basis->corners[0] = basis->corners[2] = i, basis->corners[1] = next;
    invert(basis, corners[i], x, y, -y, x);
  }
}

static void find_basis(struct basis *basis, const struct corner *const corners[3]) {
  const struct corner *a = corners[0], *b = corners[1], *c = corners[2];
  basis->corners[0] = 0, basis->corners[1] = 1, basis->corners[2] = 2;
  invert(basis, a, b->x - a->x, b->y - a->y, c->x - a->x, c->y - a->y);
  if (basis->shift < 0) use_longest_side(basis, corners);
}

static inline int32_t step_of(const int32_t factors[2], int32_t first, int32_t second, int shift) {
  return (high_product(first, factors[0]) + high_product(second, factors[1]) + 2 +
          (1 << shift >> 1)) >> shift;
}

static inline uint32_t gained(int32_t step, int32_t subpixels) {
  return (uint32_t)step * (subpixels >> SUBPIXEL_BITS) +
         (step >> SUBPIXEL_BITS) * (subpixels & (SUBPIXELS - 1));
}

/* False if a step is too large for the core. */
static bool find_plane(struct plane *plane, const struct basis *basis, const int32_t values[3]) {
  int32_t start = values[basis->corners[0]];
  int32_t first = (values[basis->corners[1]] - start) * 64;
  int32_t second = (values[basis->corners[2]] - start) * 64;
  int32_t across = step_of(basis->across, first, second, basis->shift);
  int32_t down = step_of(basis->down, first, second, basis->shift);
  *plane = (struct plane){start - gained(across, basis->x) - gained(down, basis->y), across, down};
  return (abs(across) | abs(down)) <= LARGEST_STEP;
}

struct plane solid_nearness_of(const struct triangle *triangle) {
  struct basis basis;
  struct plane plane;
  int32_t values[3];
  for (int i = 0; i < 3; i++) values[i] = triangle->corners[i]->nearness >> (NEARNESS_BITS - 24);
  find_basis(&basis, triangle->corners);
  find_plane(&plane, &basis, values);
  return plane;
}

/* Y0 to Y3 at each corner, as large as they may be. Coordinates count from the first corner. */
static void find_homogeneous(int32_t values[4][3], const struct corner *const corners[3]) {
  uint32_t reach = TEXTURE_SPACE - 1, nearest = 0;
  for (int i = 0; i < 3; i++) {
    nearest |= corners[i]->nearness;
    for (int axis = 0; axis < 3; axis++) {
      values[axis][i] =
          corners[i]->attributes[TEXTURE_U + axis] - corners[0]->attributes[TEXTURE_U + axis];
      reach |= abs(values[axis][i]);
    }
  }
  int reach_bits = bit_length(reach), surplus = bit_length(nearest) + reach_bits - 16 - VALUE_BITS;
  for (int i = 0; i < 3; i++) {
    values[3][i] = corners[i]->nearness >> surplus;
    for (int axis = 0; axis < 3; axis++)
      values[axis][i] = high_product(values[axis][i] * (1 << (30 - reach_bits)),
                                     values[3][i] << (reach_bits - 14));
  }
}

static bool find_planes(struct parameters *parameters, const struct basis *basis,
                        const int32_t homogeneous[4][3], const int32_t lights[3]) {
  bool fits = find_plane(&parameters->light, basis, lights);
  for (int i = 0; i < 4; i++) fits &= find_plane(&parameters->homogeneous[i], basis, homogeneous[i]);
  return fits;
}

void solid_find_parameters(const struct triangle *triangle, struct parameters *parameters) {
  int32_t homogeneous[4][3], lights[3];
  struct basis basis;
  for (int i = 0; i < 3; i++) {
    lights[i] = triangle->corners[i]->attributes[FRONT_LIGHT + triangle->shows_back];
    parameters->origin[i] = triangle->corners[0]->attributes[TEXTURE_U + i];
  }
  find_homogeneous(homogeneous, triangle->corners);
  find_basis(&basis, triangle->corners);
  if (find_planes(parameters, &basis, homogeneous, lights)) return;
  use_longest_side(&basis, triangle->corners);
  find_planes(parameters, &basis, homogeneous, lights);
}
