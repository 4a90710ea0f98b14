/* Where a layer stands. x runs right, y up and z towards the eye; the picture is 2 units high. */
#include "pose.h"

#define EYE_DISTANCE FIXED(2.5)
#define SOLID_SIZE FIXED(0.625)
/* The back plane is 8 units from the eye. */
enum { TO_EYE = SOLID_BACK / (8 * ONE), LARGEST_SIZE = 64 * ONE, FURTHEST = 16 * ONE };

static const fixed LAMP[3] = {FIXED(-0.44), FIXED(0.62), FIXED(0.65)};
static const fixed HIGHLIGHT[3] = {FIXED(-0.242), FIXED(0.341), FIXED(0.908)};

/* About z, then about y, then about x; each anticlockwise, seen from the axis's positive end. */
static void find_rotation(fixed rotation[3][3], struct layer_variables layer) {
  for (int row = 0; row < 3; row++)
    for (int i = 0; i < 3; i++) rotation[row][i] = row == i ? ONE : 0;
  for (uint32_t axis = 3; axis--;) {
    fixed turns = turns_of(layer.exact[SLOT_SOLID1_RX + axis], PER_RADIAN);
    fixed sin = sine(turns), cos = cosine(turns);
    fixed *first = rotation[(axis + 1) % 3], *second = rotation[(axis + 2) % 3];
    for (int i = 0; i < 3; i++) {
      fixed was_first = first[i];
      first[i] = multiply(cos, was_first) - multiply(sin, second[i]);
      second[i] = multiply(sin, was_first) + multiply(cos, second[i]);
    }
  }
}

static void into_mesh_axes(int32_t result[3], const fixed direction[3], const fixed rotation[3][3]) {
  for (int i = 0; i < 3; i++) {
    fixed sum = 0;
    for (int row = 0; row < 3; row++) sum += multiply(direction[row], rotation[row][i]);
    result[i] = sum / (ONE / SOLID_UNIT);
  }
}

static void pose(struct solid_view *view, struct layer_variables layer, fixed aspect,
                 fixed natural_size, fixed widening) {
  const fixed *value = layer.value;
  fixed rotation[3][3];
  find_rotation(rotation, layer);
  fixed size = multiply(clamp(value[SLOT_SOLID1_SIZE], 0, LARGEST_SIZE), natural_size);
  const fixed gains[3] = {divide(EYE_DISTANCE, aspect), EYE_DISTANCE, -ONE};
  const fixed centre[3] = {
      multiply(2 * clamp(value[SLOT_SOLID1_X] - HALF, -FURTHEST, FURTHEST), EYE_DISTANCE),
      multiply(2 * clamp(HALF - value[SLOT_SOLID1_Y], -FURTHEST, FURTHEST), EYE_DISTANCE),
      EYE_DISTANCE - clamp(value[SLOT_SOLID1_Z], -LARGEST_SIZE, LARGEST_SIZE)};
  for (int row = 0; row < 3; row++) {
    int32_t *to_eye = view->to_eye[row];
    for (int i = 0; i < 3; i++)
      to_eye[i] = multiply(multiply(TO_EYE * size, gains[row]), rotation[row][i]);
    to_eye[0] = multiply(to_eye[0], widening);
    to_eye[3] = TO_EYE * centre[row];
  }
  into_mesh_axes(view->lamp, LAMP, rotation);
  into_mesh_axes(view->highlight, HIGHLIGHT, rotation);
}

void pose_solid(struct solid_view *view, struct layer_variables layer, fixed aspect) {
  pose(view, layer, aspect, SOLID_SIZE, ONE);
  view->shading = clamp_unit(layer.value[SLOT_SOLID1_LIGHT]) / (ONE / SOLID_UNIT);
}

void pose_flat(struct solid_view *view, struct layer_variables layer, fixed aspect) {
  pose(view, layer, aspect, ONE, aspect);
  view->shading = 0;
}
