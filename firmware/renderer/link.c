#include "link.h"

#include <board/ethernet.h>
#include <board/memory.h>
#include <board/timer.h>
#include <string.h>

#include "draw/blitter.h"

enum { BATCH_TIMEOUT_MS = 20 };

static struct packet {
  struct packet_header header;
  uint8_t payload[ETHERNET_MAX_FRAME - sizeof(struct packet_header)];
} packet;

void link_init(void) {
  memset((void *)CONTROLS_ADDRESS, 0, sizeof(struct controls));
  ethernet_init();
}

static bool is_valid_write(uint32_t received) {
  const struct packet_header *header = &packet.header;
  return received >= sizeof *header && header->protocol == LINK_PROTOCOL &&
         (header->kind == MESSAGE_WRITE || header->kind == MESSAGE_LAST_WRITE) &&
         header->length <= received - sizeof *header && header->argument >= CONTROLS_ADDRESS &&
         header->argument <= STORE_END - header->length;
}

static bool await_frame(void) {
  timer_start_once(TIMER1, BATCH_TIMEOUT_MS * TICKS_PER_MS);
  while (!ethernet_has_frame() && timer_is_running(TIMER1)) {
  }
  return ethernet_has_frame();
}

void link_receive(void) {
  bool in_batch = false;
  while (in_batch ? await_frame() : ethernet_has_frame()) {
    if (!is_valid_write(ethernet_receive(&packet))) {
      if (in_batch) continue;
      return;
    }
    memcpy((void *)packet.header.argument, packet.payload, packet.header.length);
    if (packet.header.argument >= STORE_START) blitter_note_write();
    in_batch = packet.header.kind == MESSAGE_WRITE;
  }
}

void link_send(enum message kind, uint32_t argument, const void *payload, uint32_t length) {
  packet.header = (struct packet_header){
      .addresses = {LINK_ADDRESSES_0, LINK_ADDRESSES_1, LINK_ADDRESSES_2},
      .protocol = LINK_PROTOCOL,
      .kind = kind,
      .argument = argument,
      .length = length,
  };
  memcpy(packet.payload, payload, length);
  ethernet_send(&packet, sizeof packet.header + length);
  while (ETHERNET->send_length) {
  }
}
