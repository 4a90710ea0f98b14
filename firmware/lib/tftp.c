#include <board/timer.h>
#include <bytes.h>
#include <stdio.h>
#include <string.h>
#include <tftp.h>
#include <udp.h>

enum { SERVER_PORT = 69, FIRST_LOCAL_PORT = 49152, HEADER_SIZE = 4, BLOCK_SIZE = 512 };
enum { READ_REQUEST = 1, DATA = 3, ACKNOWLEDGE = 4, ERROR = 5 };
enum { TRIES = 5, TIMEOUT_MS = 400 };

static bool is_answer(const struct udp_datagram *sent, const struct udp_datagram *got, uint16_t block) {
  if (got->remote_address != sent->remote_address || got->local_port != sent->local_port) return false;
  /* The server answers the request from a port of its choice, and then keeps to that. */
  if (sent->remote_port != SERVER_PORT && got->remote_port != sent->remote_port) return false;
  if (got->length < HEADER_SIZE) return false;
  unsigned operation = get_be16(got->payload);
  return operation == ERROR || (operation == DATA && get_be16(got->payload + 2) == block);
}

/* Repeats a packet until this block, or an error, comes back. */
static bool exchange(const struct udp_datagram *sent, struct udp_datagram *got, uint16_t block) {
  for (int tries = 0; tries < TRIES && udp_send(sent); tries++) {
    timer_start_once(TIMER1, TIMEOUT_MS * TICKS_PER_MS);
    while (timer_is_running(TIMER1))
      if (udp_receive(got) && is_answer(sent, got, block)) return true;
  }
  return false;
}

int tftp_read(uint32_t server, const char *name, void *target, size_t capacity) {
  /* A new port for each file keeps late packets of the last one out. */
  static uint8_t transfers;
  uint8_t packet[128] = {0, READ_REQUEST};
  size_t length = 2 + snprintf((char *)packet + 2, sizeof packet - 2, "%s%coctet", name, 0) + 1;
  if (length > sizeof packet) return TFTP_REFUSED;
  struct udp_datagram got, sent = {server, SERVER_PORT, FIRST_LOCAL_PORT + transfers++, packet, length};

  size_t size = 0;
  for (uint16_t block = 1; exchange(&sent, &got, block); block++) {
    size_t count = got.length - HEADER_SIZE;
    if (get_be16(got.payload) == ERROR) return TFTP_REFUSED;
    if (count > capacity - size) return TFTP_TOO_LARGE;
    memcpy((uint8_t *)target + size, got.payload + HEADER_SIZE, count);
    size += count;
    put_be32(packet, ACKNOWLEDGE << 16 | block);
    sent.remote_port = got.remote_port;
    sent.length = HEADER_SIZE;
    if (count < BLOCK_SIZE) {
      udp_send(&sent);
      return size;
    }
  }
  return TFTP_NO_ANSWER;
}
