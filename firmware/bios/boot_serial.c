/* SFL, the serial protocol that flterm speaks. */
#include "bios.h"
#include <board/memory.h>
#include <board/timer.h>
#include <board/uart.h>
#include <bytes.h>
#include <crc.h>
#include <stdio.h>
#include <string.h>

static const char invitation[] = "sL5DdSMmkekro\n", acceptance[] = "z6IHG7cYDID6o\n";

enum command { ABORT, LOAD, JUMP, SET_COMMAND_LINE, SET_INITRD_START, SET_INITRD_END };
enum reply { DONE = 'K', BAD_CRC = 'C', UNKNOWN = 'U', REFUSED = 'E' };
enum { ANSWER_TIMEOUT_MS = 500, FRAME_TIMEOUT_MS = 10000, MAX_FAILURES = 5, ADDRESS_SIZE = 4 };

struct frame {
  uint8_t length, crc[2], command, payload[255];
};

static bool byte_arrives_in_time(void) {
  while (!(UART->status & UART_RECEIVED))
    if (!timer_is_running(TIMER1)) return false;
  return true;
}

static bool host_accepts(void) {
  for (const char *letter = invitation; *letter; letter++) uart_write(UART, *letter);
  timer_start_once(TIMER1, ANSWER_TIMEOUT_MS * TICKS_PER_MS);
  for (const char *expected = acceptance; *expected;) {
    if (!byte_arrives_in_time()) return false;
    char letter = uart_read(UART);
    expected = letter == *expected ? expected + 1 : acceptance + (letter == acceptance[0]);
  }
  return true;
}

static bool read_frame(struct frame *frame) {
  timer_start_once(TIMER1, FRAME_TIMEOUT_MS * TICKS_PER_MS);
  frame->length = 0;
  for (unsigned i = 0; i < offsetof(struct frame, payload) + frame->length; i++) {
    if (!byte_arrives_in_time()) return false;
    ((uint8_t *)frame)[i] = uart_read(UART);
  }
  return true;
}

static enum reply load(uint32_t address, const uint8_t *bytes, size_t count) {
  uint32_t start = address & ~UNCACHED_BIT;
  if (start < SDRAM_BASE || start + count > LOAD_LIMIT) return REFUSED;
  memcpy((void *)start, bytes, count);
  return DONE;
}

static enum reply carry_out(const struct frame *frame, struct boot_request *request) {
  if (crc16(&frame->command, 1 + frame->length) != get_be16(frame->crc)) return BAD_CRC;
  if (frame->command == ABORT) return DONE;
  if (frame->command > SET_INITRD_END) return UNKNOWN;
  if (frame->length < ADDRESS_SIZE) return REFUSED;
  uint32_t address = get_be32(frame->payload);
  if (frame->command == LOAD)
    return load(address, frame->payload + ADDRESS_SIZE, frame->length - ADDRESS_SIZE);
  if (frame->command == JUMP) request->entry = address;
  if (frame->command == SET_COMMAND_LINE) request->command_line = address;
  if (frame->command == SET_INITRD_START) request->initrd_start = address;
  if (frame->command == SET_INITRD_END) request->initrd_end = address;
  return DONE;
}

/* Returns why it gave up. */
static const char *serve(void) {
  struct boot_request request = {0};
  struct frame frame;
  for (unsigned failures = 0; failures < MAX_FAILURES;) {
    if (!read_frame(&frame)) return "the host went silent";
    enum reply reply = carry_out(&frame, &request);
    uart_write(UART, reply);
    failures = reply == DONE ? 0 : failures + 1;
    if (reply == DONE && frame.command == ABORT) return "the host gave up";
    if (reply == DONE && frame.command == JUMP) boot(&request);
  }
  return "too many bad frames";
}

void boot_from_serial(void) {
  printf("\rSerial: %s\n", host_accepts() ? serve() : "no answer");
}
