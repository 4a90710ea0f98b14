/* Generated from src/station/player/layout.ts and src/patch by `npm run firmware`. */
#pragma once
#include <stdint.h>

#define TICKS_A_SECOND 120
#define CONTROLS_ADDRESS 0x42000000u
#define STORE_START 0x42010000u
#define STORE_END 0x47d00000u
#define LINK_PROTOCOL 0x88b50001u
#define LINK_ADDRESSES_0 0xffffffffu
#define LINK_ADDRESSES_1 0xffff024du
#define LINK_ADDRESSES_2 0x49535401u
#define MAX_PAYLOAD_BYTES 1472
#define MAX_HELD 16
#define MAX_OVERRIDES 64
#define MAX_PANEL_EVENTS 8
#define MAX_SCREEN_PIXELS 2073600
#define MAX_TEXTURE_SIZE 1024
#define MAX_MESH_SIZE 64
#define MAX_MODEL_TRIANGLES 10000
#define DMX_VARIABLES 8
#define OSC_VARIABLES 4
#define TRANSPARENT_COLOUR 31
#define CUSTOM_WAVES 4
#define CUSTOM_SHAPES 4
#define MAX_INSTANCES 1024
#define MAX_POINTS 512
#define MESH_SLACK_BYTES 64
#define BUILT_IN_SLOTS 184
#define SLOT_OVERRUN 184

#define ENTRY_INIT 0
#define ENTRY_FRAME 1
#define ENTRY_MESH 2
#define ENTRY_MESH_DONE 3
#define ENTRY_SHAPE 4
#define ENTRY_WAVE 8
#define ENTRY_POINTS 12

enum message {
  MESSAGE_WRITE,
  MESSAGE_LAST_WRITE,
  MESSAGE_READY,
  MESSAGE_VARIABLES,
  MESSAGE_REPORT,
};

enum panel_action {
  PANEL_REMOTE,
  PANEL_PRESS,
  PANEL_RELEASE,
};

enum midi_action {
  MIDI_ABSOLUTE,
  MIDI_THRESHOLD,
  MIDI_TOGGLE,
  MIDI_STEP_CLAMPED,
  MIDI_STEP_UNBOUNDED,
  MIDI_STEP_CYCLIC,
  MIDI_STEP_DIRECTION,
};

enum slot {
  SLOT_TIME,
  SLOT_FRAME,
  SLOT_BASS,
  SLOT_MID,
  SLOT_TREB,
  SLOT_BASS_ATT,
  SLOT_MID_ATT,
  SLOT_TREB_ATT,
  SLOT_FPS,
  SLOT_PROGRESS,
  SLOT_MESHX,
  SLOT_MESHY,
  SLOT_PIXELSX,
  SLOT_PIXELSY,
  SLOT_ASPECTX,
  SLOT_ASPECTY,
  SLOT_TEXTURE_WIDTH,
  SLOT_TEXTURE_HEIGHT,
  SLOT_IDMX1,
  SLOT_IDMX2,
  SLOT_IDMX3,
  SLOT_IDMX4,
  SLOT_IDMX5,
  SLOT_IDMX6,
  SLOT_IDMX7,
  SLOT_IDMX8,
  SLOT_OSC1,
  SLOT_OSC2,
  SLOT_OSC3,
  SLOT_OSC4,
  SLOT_ZOOM,
  SLOT_ZOOMEXP,
  SLOT_ROT,
  SLOT_WARP,
  SLOT_CX,
  SLOT_CY,
  SLOT_DX,
  SLOT_DY,
  SLOT_SX,
  SLOT_SY,
  SLOT_WARP_SPEED,
  SLOT_WARP_SCALE,
  SLOT_DECAY,
  SLOT_WRAP,
  SLOT_WAVE_MODE,
  SLOT_WAVE_SCALE,
  SLOT_WAVE_X,
  SLOT_WAVE_Y,
  SLOT_WAVE_R,
  SLOT_WAVE_G,
  SLOT_WAVE_B,
  SLOT_WAVE_A,
  SLOT_WAVE_ADDITIVE,
  SLOT_WAVE_USEDOTS,
  SLOT_WAVE_BRIGHTEN,
  SLOT_WAVE_THICK,
  SLOT_WAVE_MYSTERY,
  SLOT_WAVE_SMOOTHING,
  SLOT_WAVE_FADE,
  SLOT_WAVE_FADE_START,
  SLOT_WAVE_FADE_END,
  SLOT_OB_SIZE,
  SLOT_OB_R,
  SLOT_OB_G,
  SLOT_OB_B,
  SLOT_OB_A,
  SLOT_IB_SIZE,
  SLOT_IB_R,
  SLOT_IB_G,
  SLOT_IB_B,
  SLOT_IB_A,
  SLOT_MV_X,
  SLOT_MV_Y,
  SLOT_MV_DX,
  SLOT_MV_DY,
  SLOT_MV_L,
  SLOT_MV_R,
  SLOT_MV_G,
  SLOT_MV_B,
  SLOT_MV_A,
  SLOT_ECHO_ALPHA,
  SLOT_ECHO_ZOOM,
  SLOT_ECHO_ORIENT,
  SLOT_GAMMA,
  SLOT_DARKEN_CENTER,
  SLOT_BRIGHTEN,
  SLOT_DARKEN,
  SLOT_SOLARIZE,
  SLOT_INVERT,
  SLOT_HUE_SHADER,
  SLOT_MONITOR,
  SLOT_VIDEO_A,
  SLOT_IMAGE1_A,
  SLOT_IMAGE1_X,
  SLOT_IMAGE1_Y,
  SLOT_IMAGE1_ZOOM,
  SLOT_IMAGE1_INDEX,
  SLOT_IMAGE2_A,
  SLOT_IMAGE2_X,
  SLOT_IMAGE2_Y,
  SLOT_IMAGE2_ZOOM,
  SLOT_IMAGE2_INDEX,
  SLOT_SOLID1_A,
  SLOT_SOLID1_ADDITIVE,
  SLOT_SOLID1_TEXTURE,
  SLOT_SOLID1_PALETTE,
  SLOT_SOLID1_HUE,
  SLOT_SOLID1_SHIFT,
  SLOT_SOLID1_CUT,
  SLOT_SOLID1_ROUGH,
  SLOT_SOLID1_SCALE,
  SLOT_SOLID1_U,
  SLOT_SOLID1_V,
  SLOT_SOLID1_W,
  SLOT_SOLID1_SHAPE,
  SLOT_SOLID1_SIZE,
  SLOT_SOLID1_X,
  SLOT_SOLID1_Y,
  SLOT_SOLID1_Z,
  SLOT_SOLID1_RX,
  SLOT_SOLID1_RY,
  SLOT_SOLID1_RZ,
  SLOT_SOLID1_LIGHT,
  SLOT_SOLID2_A,
  SLOT_SOLID2_ADDITIVE,
  SLOT_SOLID2_TEXTURE,
  SLOT_SOLID2_PALETTE,
  SLOT_SOLID2_HUE,
  SLOT_SOLID2_SHIFT,
  SLOT_SOLID2_CUT,
  SLOT_SOLID2_ROUGH,
  SLOT_SOLID2_SCALE,
  SLOT_SOLID2_U,
  SLOT_SOLID2_V,
  SLOT_SOLID2_W,
  SLOT_SOLID2_SHAPE,
  SLOT_SOLID2_SIZE,
  SLOT_SOLID2_X,
  SLOT_SOLID2_Y,
  SLOT_SOLID2_Z,
  SLOT_SOLID2_RX,
  SLOT_SOLID2_RY,
  SLOT_SOLID2_RZ,
  SLOT_SOLID2_LIGHT,
  SLOT_DMX1,
  SLOT_DMX2,
  SLOT_DMX3,
  SLOT_DMX4,
  SLOT_DMX5,
  SLOT_DMX6,
  SLOT_DMX7,
  SLOT_DMX8,
  SLOT_Q1,
  SLOT_Q2,
  SLOT_Q3,
  SLOT_Q4,
  SLOT_Q5,
  SLOT_Q6,
  SLOT_Q7,
  SLOT_Q8,
  SLOT_Q9,
  SLOT_Q10,
  SLOT_Q11,
  SLOT_Q12,
  SLOT_Q13,
  SLOT_Q14,
  SLOT_Q15,
  SLOT_Q16,
  SLOT_Q17,
  SLOT_Q18,
  SLOT_Q19,
  SLOT_Q20,
  SLOT_Q21,
  SLOT_Q22,
  SLOT_Q23,
  SLOT_Q24,
  SLOT_Q25,
  SLOT_Q26,
  SLOT_Q27,
  SLOT_Q28,
  SLOT_Q29,
  SLOT_Q30,
  SLOT_Q31,
  SLOT_Q32,
};

struct packet_header {
  uint32_t addresses[3];
  uint32_t protocol;
  uint32_t kind;
  uint32_t argument; /* a write's address, or the frame that variables belong to */
  uint32_t length; /* of the payload */
};

struct image {
  uint16_t *pixels;
  uint32_t width;
  uint32_t height;
  uint32_t natural_width; /* before the host scaled it down */
  uint32_t natural_height;
};

struct binding {
  uint32_t channel;
  uint32_t controller;
  uint32_t action;
  uint32_t slot;
  int32_t position; /* the firmware's, as is the next */
  uint32_t has_moved;
};

struct model {
  const void *vertices;
  const void *triangles;
  uint32_t vertex_count;
  uint32_t triangle_count;
};

struct patch {
  uint32_t is_milk;
  const uint32_t *code;
  uint32_t *slots;
  uint32_t variable_slots;
  const struct image *images;
  uint32_t image_count;
  struct model models[2];
  struct binding *bindings;
  uint32_t binding_count;
  uint32_t started_at; /* the firmware's */
};

struct video_mode {
  uint32_t width;
  uint32_t height;
  uint32_t horizontal[3]; /* start and end of the sync, and the last count */
  uint32_t vertical[3];
  uint32_t clock;
};

struct override {
  struct patch *patch;
  uint32_t slot;
  uint32_t value; /* a float */
};

struct controls {
  uint32_t record_until_tick;
  uint32_t fps; /* 0 until the show begins */
  uint32_t base_frame; /* the first frame at this rate, and when it begins */
  uint32_t base_tick;
  struct video_mode screen;
  uint32_t texture_size;
  uint32_t mesh_size;
  uint32_t fine_decay;
  uint32_t selection; /* changes whenever `patches` does */
  uint32_t patch_count;
  struct patch *patches[16];
  uint32_t blend_ticks;
  uint32_t turn_ticks; /* how long `progress` takes from 0 to 1 */
  uint32_t fade; /* 16.16 */
  uint32_t frozen;
  uint32_t limits_flashes;
  uint32_t sends_variables;
  uint32_t osc[4]; /* floats */
  uint32_t dmx_inputs[8]; /* channels, from 0 */
  uint32_t dmx_outputs[8];
  uint32_t dmx_chain;
  uint32_t camera_brightness;
  uint32_t camera_contrast;
  uint32_t camera_hue;
  struct image overlay;
  uint32_t overlay_serial; /* a change shows the overlay afresh */
  uint32_t overlay_ticks;
  uint32_t override_count;
  struct override overrides[1152];
};

struct panel_event {
  uint32_t action;
  uint32_t number;
};

struct report {
  uint32_t frame;
  uint32_t tick;
  uint16_t *screen;
  uint32_t selection;
  struct patch *patch;
  struct patch *leaving;
  uint32_t share; /* 16.16: the playing patch's part in a blend */
  uint32_t levels[6]; /* 16.16: three bands, then the same smoothed */
  uint32_t cpu_ticks; /* of the 80 MHz timer */
  uint32_t equation_ticks;
  uint32_t tmu_ticks;
  uint32_t dropped_frames;
  uint32_t pfpu_collisions;
  uint32_t cut_short; /* a loop or the drawing ran out of its budget */
  uint32_t event_count;
  struct panel_event events[8];
};

struct shape_record {
  int32_t x;
  int32_t y;
  int32_t rad;
  int32_t ang;
  int32_t tex_ang;
  int32_t tex_zoom;
  int32_t sides;
  int32_t textured;
  int32_t additive;
  int32_t thick;
  int32_t r;
  int32_t g;
  int32_t b;
  int32_t a;
  int32_t r2;
  int32_t g2;
  int32_t b2;
  int32_t a2;
  int32_t border_r;
  int32_t border_g;
  int32_t border_b;
  int32_t border_a;
};

struct wave_record {
  int32_t samples;
  int32_t sep;
  int32_t scaling;
  int32_t smoothing;
  int32_t spectrum;
  int32_t dots;
  int32_t thick;
  int32_t additive;
};

struct point_record {
  int32_t value1;
  int32_t value2;
  int32_t x;
  int32_t y;
  int32_t r;
  int32_t g;
  int32_t b;
  int32_t a;
};
