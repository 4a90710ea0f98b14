#include <board/ethernet.h>
#include <board/memory.h>
#include <crc.h>
#include <string.h>

enum { PREAMBLE_SIZE = 8, HEADER_SIZE = 14, MIN_FRAME = 60, CRC_SIZE = 4 };

/* The hardware fills slot 0 whenever it can, so slot 1 may hold the older frame. */
static unsigned oldest_slot;

static bool is_full(unsigned slot) {
  return ETHERNET->slots[slot].state == ETHERNET_SLOT_FULL;
}

void ethernet_init(void) {
  ETHERNET->phy_reset = 0;
  ETHERNET->slots[0].state = ETHERNET->slots[1].state = ETHERNET_SLOT_READY;
  oldest_slot = 0;
}

bool ethernet_send(const void *frame, size_t length) {
  uint8_t *body = ETHERNET_SEND_BUFFER + PREAMBLE_SIZE;
  if (length > ETHERNET_MAX_FRAME) return false;
  while (ETHERNET->send_length) {}
  memset(ETHERNET_SEND_BUFFER, 0x55, PREAMBLE_SIZE);
  body[-1] = 0xd5;
  memcpy(body, frame, length);
  /* Reading SDRAM is cheaper than reading the buffer back, so only padded frames do that. */
  if (length < MIN_FRAME) {
    memset(body + length, 0, MIN_FRAME - length);
    frame = body, length = MIN_FRAME;
  }
  uint32_t crc = crc32(frame, length);
  for (int i = 0; i < CRC_SIZE; i++) body[length + i] = crc >> 8 * i;
  memory_barrier();
  ETHERNET->send_length = PREAMBLE_SIZE + length + CRC_SIZE;
  return true;
}

bool ethernet_has_frame(void) {
  return is_full(0) || is_full(1);
}

static size_t copy_if_sound(void *frame, unsigned slot) {
  const uint8_t *body = ETHERNET_SLOT_BUFFER(slot) + PREAMBLE_SIZE;
  size_t length = ETHERNET->slots[slot].length - PREAMBLE_SIZE - CRC_SIZE;
  if (length < HEADER_SIZE || length > ETHERNET_MAX_FRAME) return 0;
  memory_barrier();
  memcpy(frame, body, length);
  uint32_t sent_crc = 0;
  for (int i = 0; i < CRC_SIZE; i++) sent_crc |= (uint32_t)body[length + i] << 8 * i;
  return crc32(frame, length) == sent_crc ? length : 0;
}

size_t ethernet_receive(void *frame) {
  size_t length = 0;
  while (!length && ethernet_has_frame()) {
    unsigned slot = is_full(oldest_slot) ? oldest_slot : !oldest_slot;
    length = copy_if_sound(frame, slot);
    oldest_slot = slot == 0 && is_full(1);
    ETHERNET->slots[slot].state = ETHERNET_SLOT_READY;
  }
  return length;
}
