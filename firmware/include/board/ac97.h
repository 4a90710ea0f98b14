/* Sound: an AC'97 codec, and a DMA channel each way at 48 kHz, 16 bits, stereo. */
#pragma once
#include <stdint.h>

struct ac97_channel {
  uint32_t enabled;
  uint32_t address;   /* moves on with each frame */
  uint32_t remaining; /* bytes, up to 0x3fffc; the interrupt comes when it gets to 0 */
  uint32_t unused;
};

struct ac97_registers {
  uint32_t request; /* sends the next three to the codec; SEND clears when they have left */
  uint32_t codec_index, codec_write_data, codec_read_data;
  struct ac97_channel playback, record;
};

#define AC97 ((volatile struct ac97_registers *)0xe0005000)
#define AC97_RATE 48000

enum { AC97_REQUEST_SEND = 1, AC97_REQUEST_WRITE = 2 };

enum ac97_codec_register {
  CODEC_RESET = 0x00,
  CODEC_MASTER_VOLUME = 0x02,
  CODEC_HEADPHONE_VOLUME = 0x04,
  CODEC_MICROPHONE_VOLUME = 0x0e,
  CODEC_LINE_IN_VOLUME = 0x10,
  CODEC_PCM_VOLUME = 0x18,
  CODEC_RECORD_SELECT = 0x1a,
  CODEC_RECORD_GAIN = 0x1c,
  CODEC_VENDOR_HIGH = 0x7c,
  CODEC_VENDOR_LOW = 0x7e,
};

enum { CODEC_MUTE = 0x8000, CODEC_UNITY_GAIN = 0x0808 };
enum { CODEC_FROM_MICROPHONE = 0x0000, CODEC_FROM_LINE_IN = 0x0404, CODEC_FROM_MIX = 0x0505 };

struct ac97_frame {
  int16_t left, right;
} __attribute__((aligned(4)));

/* Stops both channels, unmutes the output and records the line input, all at 0 dB. */
void ac97_init(void);

/* These poll IRQ_AC97_REQUEST and IRQ_AC97_REPLY, which must stay masked. */
uint16_t ac97_codec_read(enum ac97_codec_register index);
void ac97_codec_write(enum ac97_codec_register index, uint16_t value);

/* Start a transfer of up to 65,535 frames. For a gapless stream, call again from the interrupt. */
void ac97_play(const struct ac97_frame *frames, uint32_t count);
void ac97_record(struct ac97_frame *frames, uint32_t count);
