/* Plays a 1 kHz square wave while it records, and prints the peak. Try --loopback audio. */
#include <board/ac97.h>
#include <board/irq.h>
#include <board/memory.h>
#include <stdio.h>
#include <stdlib.h>

enum { FRAMES = AC97_RATE / 10, PERIOD = AC97_RATE / 1000, LEVEL = 8000 };

static struct ac97_frame tone[FRAMES], recording[FRAMES];

int main(void) {
  for (unsigned i = 0; i < FRAMES; i++) tone[i].left = tone[i].right = i % PERIOD < PERIOD / 2 ? LEVEL : -LEVEL;
  ac97_init();
  printf("Codec %04x%04x\n", ac97_codec_read(CODEC_VENDOR_HIGH), ac97_codec_read(CODEC_VENDOR_LOW));
  ac97_play(tone, FRAMES);
  ac97_record(recording, FRAMES);
  irq_await(IRQ_AC97_RECORD);

  cache_invalidate_data();
  int peak = 0;
  for (unsigned i = 0; i < FRAMES; i++)
    if (abs(recording[i].left) > peak) peak = abs(recording[i].left);
  printf("Peak %d\n", peak);
  return 0;
}
