#include <board/ac97.h>
#include <board/irq.h>
#include <board/memory.h>

uint16_t ac97_codec_read(enum ac97_codec_register index) {
  irq_acknowledge(IRQ_AC97_REPLY);
  AC97->codec_index = index;
  AC97->request = AC97_REQUEST_SEND;
  irq_await(IRQ_AC97_REPLY);
  return AC97->codec_read_data;
}

void ac97_codec_write(enum ac97_codec_register index, uint16_t value) {
  irq_acknowledge(IRQ_AC97_REQUEST);
  AC97->codec_index = index;
  AC97->codec_write_data = value;
  AC97->request = AC97_REQUEST_SEND | AC97_REQUEST_WRITE;
  irq_await(IRQ_AC97_REQUEST);
}

void ac97_init(void) {
  AC97->playback.enabled = AC97->record.enabled = 0;
  ac97_codec_write(CODEC_MASTER_VOLUME, 0);
  ac97_codec_write(CODEC_HEADPHONE_VOLUME, 0);
  ac97_codec_write(CODEC_PCM_VOLUME, CODEC_UNITY_GAIN);
  ac97_codec_write(CODEC_RECORD_SELECT, CODEC_FROM_LINE_IN);
  ac97_codec_write(CODEC_RECORD_GAIN, 0);
}

static void transfer(volatile struct ac97_channel *channel, const void *frames, uint32_t count) {
  memory_barrier();
  channel->address = (uintptr_t)frames;
  channel->remaining = count * sizeof(struct ac97_frame);
  channel->enabled = 1;
}

void ac97_play(const struct ac97_frame *frames, uint32_t count) {
  transfer(&AC97->playback, frames, count);
}

void ac97_record(struct ac97_frame *frames, uint32_t count) {
  transfer(&AC97->record, frames, count);
}
