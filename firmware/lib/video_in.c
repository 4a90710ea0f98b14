#include <board/i2c.h>
#include <board/video_in.h>

enum { DECODER_ADC_SWITCH_1 = 0xc3, DECODER_ADC_SWITCH_2 = 0xc4, DECODER_CRYSTAL = 0x1d };
enum { DECODER_SATURATION_CB = 0xe3, DECODER_SATURATION_CR = 0xe4 };
enum { STATUS_IN_LOCK = 1 };

bool video_in_init(void) {
  /* Detect the standard; the board has a 28.6 MHz crystal; switch ADC 0 to the green socket. */
  static const uint8_t settings[][2] = {
      {DECODER_INPUT, 0x00},
      {DECODER_CRYSTAL, 0x40},
      {DECODER_ADC_SWITCH_1, 0x05},
      {DECODER_ADC_SWITCH_2, 0x80},
      /* Squeeze the picture into the upper half of the luma range, which is all the core keeps. */
      {DECODER_CONTRAST, 0x4a},
      {DECODER_BRIGHTNESS, 0x41},
      {DECODER_SATURATION_CB, 0x49},
      {DECODER_SATURATION_CR, 0x49},
  };
  for (unsigned i = 0; i < sizeof settings / sizeof *settings; i++)
    if (!i2c_write(&VIDEO_IN->i2c, DECODER_I2C_ADDRESS, settings[i][0], settings[i][1]))
      return false;
  return true;
}

enum video_standard video_in_standard(void) {
  uint8_t status = 0;
  i2c_read(&VIDEO_IN->i2c, DECODER_I2C_ADDRESS, DECODER_STATUS, &status, 1);
  if (!(status & STATUS_IN_LOCK)) return VIDEO_NO_SIGNAL;
  /* Bits 6..4 name the standard; 4, 5 and 6 have 625 lines. */
  unsigned detected = status >> 4 & 7;
  return detected >= 4 && detected <= 6 ? VIDEO_PAL : VIDEO_NTSC;
}

void video_in_capture(uint16_t *pixels, uint32_t lines, uint32_t fields) {
  VIDEO_IN->buffer = (uintptr_t)pixels;
  VIDEO_IN->max_bursts = lines * VIDEO_IN_WIDTH / 16;
  VIDEO_IN->fields = fields;
}

void video_in_stop(void) {
  VIDEO_IN->fields = 0;
}
