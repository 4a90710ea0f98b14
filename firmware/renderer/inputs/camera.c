#include "camera.h"

#include <board/i2c.h>
#include <board/irq.h>
#include <board/memory.h>
#include <board/video_in.h>

#include "../link.h"

enum { BUFFERS = 3, NONE = -1, FRAMES_BETWEEN_CHECKS = 8, FRAMES_TO_LINGER = 120 };
/* As video_in_init() leaves the decoder. The controls adjust from there. */
enum { PLAIN_CONTRAST = 0x4a, PLAIN_BRIGHTNESS = 0x41, UNITY = 128 };

static uint16_t fields[BUFFERS][VIDEO_IN_WIDTH * VIDEO_IN_PAL_LINES] BURST_ALIGNED UNINITIALIZED;
static volatile int filling, newest = NONE, in_use = NONE;
static uint32_t lines; /* 0 while nothing is captured */
static int frames_wanted, frames_until_check;

static void capture(void) {
  video_in_capture(fields[filling], lines, VIDEO_IN_FIRST_FIELD);
}

static void on_field(void) {
  if (!lines) return;
  newest = filling;
  while (filling == newest || filling == in_use) filling = (filling + 1u) % BUFFERS;
  capture();
}

static void set_lines(uint32_t count) {
  if (count == lines) return;
  uint32_t interrupts = irq_disable();
  lines = count;
  newest = NONE;
  if (lines) capture();
  else video_in_stop();
  irq_restore(interrupts);
}

static void adjust(uint8_t decoder_register, int *current, int wanted) {
  if (*current != wanted) i2c_write(&VIDEO_IN->i2c, DECODER_I2C_ADDRESS, decoder_register, wanted);
  *current = wanted;
}

struct surface camera_field(void) {
  frames_wanted = FRAMES_TO_LINGER;
  uint32_t interrupts = irq_disable();
  in_use = newest;
  irq_restore(interrupts);
  return (struct surface){in_use == NONE ? 0 : fields[in_use], VIDEO_IN_WIDTH, lines};
}

void camera_tend(void) {
  static bool is_set_up;
  static int brightness = PLAIN_BRIGHTNESS, contrast = PLAIN_CONTRAST, hue;
  if (!frames_wanted) {
    frames_until_check = 0;
    set_lines(0);
    return;
  }
  frames_wanted--;
  if (!is_set_up) {
    video_in_init();
    irq_attach(IRQ_VIDEO_IN, on_field);
    is_set_up = true;
  }
  adjust(DECODER_BRIGHTNESS, &brightness,
         PLAIN_BRIGHTNESS + (int32_t)CONTROLS->camera_brightness * 62 / UNITY);
  adjust(DECODER_CONTRAST, &contrast, PLAIN_CONTRAST * CONTROLS->camera_contrast / UNITY);
  adjust(DECODER_HUE, &hue, CONTROLS->camera_hue);
  if (frames_until_check-- > 0) return;
  frames_until_check = FRAMES_BETWEEN_CHECKS;
  enum video_standard standard = video_in_standard();
  set_lines(standard == VIDEO_PAL    ? VIDEO_IN_PAL_LINES
            : standard == VIDEO_NTSC ? VIDEO_IN_NTSC_LINES
                                     : 0);
}
