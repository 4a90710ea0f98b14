#include "material.h"

struct material {
  struct texture_generator generator;
  int16_t origin[3], axes[3][3];
};

#include "material_tables.h"

enum { LARGEST_GAIN = 511, LARGEST_BIAS = 511, U = 0, V = 1 };

/* Turns a colour about the axis of greys. */
static uint32_t turned(uint32_t colour, const fixed weights[3]) {
  int red = colour >> 16, green = colour >> 8 & 255, blue = colour & 255;
  uint32_t result = 0;
  for (int i = 0; i < 3; i++) {
    fixed level = red * weights[0] + green * weights[1] + blue * weights[2];
    result = result << 8 | clamp((level + HALF) >> 16, 0, 255);
    int first = red;
    red = green, green = blue, blue = first;
  }
  return result;
}

static void load_colours(struct layer_variables layer) {
  /* Palette 0 is the texture's own, and those come first. */
  int palette = choice_of(layer.value[SLOT_SOLID1_PALETTE], PALETTES + 1);
  const uint32_t *colours = palettes[palette ? palette - 1 : (int)texture_of(layer)];
  int holes = clamp_unit(layer.value[SLOT_SOLID1_CUT]) * TEXTURE_TABLE_ENTRIES >> 16;
  fixed hue = turns_of(layer.exact[SLOT_SOLID1_HUE], PER_UNIT), weights[3];
  for (int i = 0; i < 3; i++) weights[i] = (ONE + 2 * cosine(hue + i * (ONE / 3))) / 3;
  for (int entry = 0; entry < 2 * TEXTURE_TABLE_ENTRIES; entry++)
    TEXTURE_CORE->colours[entry] = entry < holes ? TEXTURE_HOLE : turned(colours[entry], weights);
}

void material_load(struct layer_variables layer) {
  enum texture_kind texture = texture_of(layer);
  struct texture_generator generator = materials[texture].generator;
  bool is_cyclic = texture == TEXTURE_MARBLE || texture == TEXTURE_WOOD;
  fixed shift = is_cyclic ? turns_of(layer.exact[SLOT_SOLID1_SHIFT], PER_UNIT)
                          : layer.value[SLOT_SOLID1_SHIFT];
  generator.gain = clamp(multiply(generator.gain, layer.value[SLOT_SOLID1_ROUGH]), 0, LARGEST_GAIN);
  generator.bias =
      clamp(generator.bias + multiply(TEXTURE_TABLE_ENTRIES, shift), -LARGEST_BIAS, LARGEST_BIAS);
  generator.rise = turns_of(layer.exact[SLOT_SOLID1_V], PER_UNIT);
  /* Word by word: memcpy() might write the registers in bytes. */
  volatile uint32_t *registers = &TEXTURE_CORE->generator.texture;
  for (uint32_t i = 0; i < sizeof generator / sizeof *registers; i++)
    registers[i] = ((const uint32_t *)&generator)[i];
  load_colours(layer);
}

void material_map(struct solid_view *view, struct layer_variables layer, fixed widening) {
  const struct material *material = &materials[texture_of(layer)];
  fixed density =
      divide(ONE, clamp(layer.value[SLOT_SOLID1_SCALE], ONE / LARGEST_SCALE, ONE * LARGEST_SCALE));
  for (int axis = U; axis < 3; axis++) {
    /* Flames keep their height, and rise instead of drifting. */
    bool is_fixed = axis == V && texture_of(layer) == TEXTURE_FIRE;
    int32_t *row = view->to_texture[axis];
    for (int i = 0; i < 3; i++)
      row[i] = multiply(material->axes[axis][i] * TEXTURE_TEXEL, is_fixed ? ONE : density);
    row[0] = multiply(row[0], widening);
    row[3] = material->origin[axis] * TEXTURE_TEXEL +
             (is_fixed ? 0 : turns_of(layer.exact[SLOT_SOLID1_U + axis], PER_UNIT));
  }
}
