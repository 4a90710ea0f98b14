/*
 * Video input. An ADV7181 decodes the signal; the capture core turns a field into RGB565, 720
 * pixels a line, and writes it to SDRAM past the caches (see memory.h).
 */
#pragma once
#include <stdbool.h>
#include <stdint.h>

struct video_in_registers {
  uint32_t i2c; /* the decoder's bus; see i2c.h */
  uint32_t fields;
  uint32_t buffer;      /* 32-byte aligned; taken at the start of each captured field */
  uint32_t max_bursts;  /* capture ends, with IRQ_VIDEO_IN, after this many times 16 pixels */
  uint32_t done_bursts; /* what the capture before the latest one wrote */
};

#define VIDEO_IN ((volatile struct video_in_registers *)0xe000a000)

/* fields: which to capture. BUSY is read-only. */
enum { VIDEO_IN_FIRST_FIELD = 1, VIDEO_IN_SECOND_FIELD = 2, VIDEO_IN_BUSY = 4 };

enum { VIDEO_IN_WIDTH = 720, VIDEO_IN_PAL_LINES = 288, VIDEO_IN_NTSC_LINES = 243 };

enum { DECODER_I2C_ADDRESS = 0x20 };
enum {
  DECODER_INPUT = 0x00,
  DECODER_CONTRAST = 0x08,
  DECODER_BRIGHTNESS = 0x0a,
  DECODER_HUE = 0x0b,
  DECODER_STATUS = 0x10,
  DECODER_IDENTITY = 0x11,
};

enum video_standard { VIDEO_NO_SIGNAL, VIDEO_NTSC, VIDEO_PAL };

/*
 * Selects the composite input on the green socket. False if the decoder does not answer.
 * The core's converter takes 128 off the luma, so it cannot give more than half intensity. This
 * sets the decoder so that the whole picture fits in that half; add it to itself to restore it.
 */
bool video_in_init(void);

/* Asks the decoder over I2C, which takes 0.4 ms and uses timer 1. */
enum video_standard video_in_standard(void);

/* Captures these fields until stopped. To switch buffers, call again from the interrupt. */
void video_in_capture(uint16_t *pixels, uint32_t lines, uint32_t fields);

/* A field that has begun is still written to its end. */
void video_in_stop(void);
