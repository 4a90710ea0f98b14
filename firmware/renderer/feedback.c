#include "feedback.h"

#include <board/memory.h>

#include "draw/decay.h"
#include "fnp/fnp.h"
#include "link.h"
#include "milk/milk.h"
#include "solid/layer.h"
#include "sound/sound.h"

/* The TMU reads one row and one texel past a texture's end, with no weight. */
enum { TEXTURE_TEXELS = (MAX_TEXTURE_SIZE + 2) * MAX_TEXTURE_SIZE, FIRST_SIZE = 16 };
/* The most that the CPU draws. */
enum { TEXTURES_A_FRAME = 12 };
/* A coordinate has 18 bits. */
enum { MAX_COORDINATE = (1 << 17) - 1 };

static uint16_t textures[4][TEXTURE_TEXELS] BURST_ALIGNED UNINITIALIZED;
static struct surface current, other;

static struct mesh {
  uint8_t slack[MESH_SLACK_BYTES];
  struct tmu_vertex vertices[(MAX_MESH_SIZE + 1) * TMU_MESH_STRIDE];
} meshes[MAX_SCENES] UNINITIALIZED;

static struct figures figures[MAX_SCENES] UNINITIALIZED;

void feedback_init(void) {
  current = (struct surface){textures[0], FIRST_SIZE, FIRST_SIZE};
  other = (struct surface){textures[1], FIRST_SIZE, FIRST_SIZE};
  blit_fill(current, box_of(current), 0, BLIT_FULL);
}

struct surface feedback_picture(void) {
  return current;
}

struct surface feedback_scratch(int which) {
  return (struct surface){textures[2 + which], current.width, current.height};
}

static void swap_textures(void) {
  struct surface was_current = current;
  current = other, other = was_current;
}

/* The picture survives a change of the texture's size. */
static void follow_texture_size(void) {
  int size = CONTROLS->texture_size;
  if (size == current.width) return;
  other.width = other.height = size;
  blit_box(&(struct blit){.source = current, .target = other}, texels_of(current), box_of(other));
  swap_textures();
  other.width = other.height = size;
}

static int32_t mix_coordinates(int32_t from, int32_t to, fixed amount) {
  return mix(clamp(from, -MAX_COORDINATE, MAX_COORDINATE),
             clamp(to, -MAX_COORDINATE, MAX_COORDINATE), amount);
}

static void blend_meshes(void) {
  fixed share = cast.scenes[0].share;
  for (uint32_t row = 0; row <= CONTROLS->mesh_size; row++) {
    struct tmu_vertex *coming = &meshes[0].vertices[row * TMU_MESH_STRIDE];
    const struct tmu_vertex *leaving = &meshes[1].vertices[row * TMU_MESH_STRIDE];
    for (uint32_t i = 0; i <= CONTROLS->mesh_size; i++)
      coming[i] = (struct tmu_vertex){mix_coordinates(leaving[i].x, coming[i].x, share),
                                      mix_coordinates(leaving[i].y, coming[i].y, share)};
  }
}

static bool any_milk(void) {
  return cast.scenes[0].patch->is_milk || cast.scenes[cast.count - 1].patch->is_milk;
}

void feedback_plan(void) {
  for (int i = 0; i < cast.count; i++) {
    scene_begin_mesh(&cast.scenes[i], meshes[i].vertices);
    if (i == 0 && any_milk()) waveform_update();
    scene_end_mesh(&cast.scenes[i], meshes[i].vertices);
  }
  if (cast.count > 1) blend_meshes();
}

/* The TMU dims in 64ths; what that leaves out is carried into the next frame. */
static int dimming_for(fixed kept) {
  static fixed carried;
  if (!any_milk()) {
    carried += kept * BLIT_FULL;
    int brightness = carried >> 16;
    carried &= ONE - 1;
    return BLIT_FULL - brightness;
  }
  /* The TMU rounds down, which takes a third of a frame's loss by itself: see docs/renderer.md. */
  carried += (ONE - kept) * BLIT_FULL;
  if (carried < 3 * ONE) return 0;
  int loss = carried >> 16;
  carried &= ONE - 1;
  return loss - 1;
}

static struct canvas canvas_on(struct surface surface) {
  return (struct canvas){surface.pixels, surface.width,
                         cast.scenes[0].moment.frame * DITHER_PER_FRAME, DITHER_ON};
}

static void draw_scene(const struct canvas *canvas, int index) {
  const struct scene *scene = &cast.scenes[index];
  solid_layer_draw(canvas, scene, LOWER_SOLID);
  if (scene->patch->is_milk) {
    blitter_wait();
    milk_draw_shapes(canvas, scene, &figures[index], other.pixels, feedback_scratch(0).pixels);
    milk_draw_waves(canvas, scene, &figures[index]);
    milk_draw_waveform(canvas, scene);
    milk_darken_centre(canvas, scene);
    milk_draw_borders(canvas, scene);
  } else {
    fnp_draw(canvas, scene);
  }
  solid_layer_draw(canvas, scene, UPPER_SOLID);
}

void feedback_advance(void) {
  follow_texture_size();
  if (!cast.count) {
    blit_fill(current, box_of(current), 0, BLIT_FULL);
    return;
  }
  const struct tmu_vertex *mesh = meshes[0].vertices;
  drawing_budget = TEXTURES_A_FRAME * current.width * current.height;
  struct canvas canvas = canvas_on(current);
  fixed kept = 0;
  for (const struct scene *scene = cast.scenes; scene != cast.scenes + cast.count; scene++) {
    kept += multiply(clamp_unit(scene->value[SLOT_DECAY]), scene->share);
    if (scene->patch->is_milk) milk_draw_motion_vectors(&canvas, scene, mesh, CONTROLS->mesh_size);
  }

  const struct scene *leading = &cast.scenes[cast.scenes[0].share < HALF];
  fixed wrap = leading->value[SLOT_WRAP];
  bool cpu_decays = CONTROLS->fine_decay && any_milk();
  struct blit warp = {current, other, .dimming = cpu_decays ? 0 : dimming_for(kept),
                      .wraps = leading->patch->is_milk ? wrap > HALF : wrap != 0};
  blit_mesh(&warp, mesh, CONTROLS->mesh_size, box_of(other));
  swap_textures();

  for (int i = 0; i < cast.count; i++) {
    if (!cast.scenes[i].patch->is_milk) continue;
    milk_evaluate_shapes(&cast.scenes[i], &figures[i]);
    milk_evaluate_waves(&cast.scenes[i], &figures[i]);
  }
  canvas = canvas_on(current);
  /* This also frees the mesh for the next frame. */
  blitter_wait();
  if (cpu_decays) decay_canvas(&canvas, kept);
  for (int i = cast.count - 1; i >= 0; i--) draw_scene(&canvas, i);
}
