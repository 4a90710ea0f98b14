#include <board/memory_card.h>
#include <board/timer.h>
#include <bytes.h>

enum command {
  GO_IDLE = 0,
  SEND_IDENTITY = 2,
  SEND_ADDRESS = 3,
  SET_BUS_WIDTH = 6,
  SELECT = 7,
  CHECK_VOLTAGE = 8,
  SEND_STATUS = 13,
  READ_BLOCK = 17,
  WRITE_BLOCK = 24,
  NEGOTIATE = 41,
  APPLICATION_COMMAND = 55,
};

enum { DIVIDER_400_KHZ = 99, DIVIDER_10_MHZ = 3 };
enum { SHORT_RESPONSE = 6, LONG_RESPONSE = 17, BLOCK_WORDS = CARD_BLOCK_SIZE / 4 };
enum { RESPONSE_TIMEOUT_US = 600, DATA_TIMEOUT_US = 100000, BUSY_TIMEOUT_MS = 1000 };

#define VOLTAGE_3_3 0x00300000u
#define HIGH_CAPACITY 0x40000000u
#define POWERED_UP 0x80000000u
#define STATUS_ERRORS 0xe4380000u
#define STATUS_STATE(status) ((status) >> 9 & 15)
#define STATE_TRANSFER 4

static uint32_t card_address;
static bool is_addressed_by_block;
/* The 32 bits of the last short response. */
static uint32_t answer;

static void send_byte(uint8_t byte) {
  MEMORY_CARD->command = byte;
  while (MEMORY_CARD->pending & CARD_SEND_COMMAND) {}
}

static void send_command(enum command index, uint32_t argument) {
  uint8_t bytes[5] = {0x40 | index}, crc = 0;
  put_be32(bytes + 1, argument);
  MEMORY_CARD->enabled = CARD_SEND_COMMAND;
  /* A card needs eight clocks between commands. */
  send_byte(0xff);
  for (unsigned i = 0; i < sizeof bytes; i++) {
    send_byte(bytes[i]);
    crc ^= bytes[i];
    for (int bit = 0; bit < 8; bit++) crc = crc << 1 ^ (crc & 0x80 ? 0x12 : 0);
  }
  send_byte(crc | 1);
}

/* A card may start its data before its response has ended, so one loop takes both. */
static bool receive(unsigned response_length, uint32_t *words, unsigned word_count) {
  uint8_t response[LONG_RESPONSE] = {0};
  uint32_t wanted = CARD_RECEIVE_COMMAND | (word_count ? CARD_RECEIVE_DATA : 0), full;
  MEMORY_CARD->pending = CARD_RECEIVE_COMMAND | CARD_RECEIVE_DATA;
  MEMORY_CARD->started = CARD_COMMAND_STARTED | CARD_DATA_STARTED;
  MEMORY_CARD->enabled = wanted;
  timer_start_once(TIMER1, (word_count ? DATA_TIMEOUT_US : RESPONSE_TIMEOUT_US) * TICKS_PER_US);
  for (unsigned received = 0; wanted;) {
    while (!(full = MEMORY_CARD->pending & wanted))
      if (!timer_is_running(TIMER1) && !(MEMORY_CARD->pending & wanted)) return false;
    if (full & CARD_RECEIVE_COMMAND) {
      response[received++] = MEMORY_CARD->command;
      if (received == response_length) wanted &= ~CARD_RECEIVE_COMMAND;
    }
    if (full & CARD_RECEIVE_DATA) {
      *words++ = MEMORY_CARD->data;
      if (--word_count == 0) wanted &= ~CARD_RECEIVE_DATA;
    }
    MEMORY_CARD->pending = full;
    MEMORY_CARD->enabled = wanted;
  }
  answer = get_be32(response + 1);
  return true;
}

static bool command(enum command index, uint32_t argument) {
  send_command(index, argument);
  return receive(index == SEND_IDENTITY ? LONG_RESPONSE : SHORT_RESPONSE, 0, 0);
}

static bool application_command(enum command index, uint32_t argument) {
  return command(APPLICATION_COMMAND, card_address) && command(index, argument);
}

static bool power_up(void) {
  /* Only cards that may be large answer this. */
  uint32_t offer = VOLTAGE_3_3 | (command(CHECK_VOLTAGE, 0x1aa) ? HIGH_CAPACITY : 0);
  for (unsigned ms = 0; ms < BUSY_TIMEOUT_MS && application_command(NEGOTIATE, offer); ms++) {
    is_addressed_by_block = answer & HIGH_CAPACITY;
    if (answer & POWERED_UP) return true;
    delay_us(1000);
  }
  return false;
}

bool card_init(void) {
  card_address = 0;
  MEMORY_CARD->divider = DIVIDER_400_KHZ;
  MEMORY_CARD->enabled = CARD_SEND_COMMAND;
  /* 74 clocks or more wake a card. */
  for (int i = 0; i < 9; i++) send_byte(0xff);
  send_command(GO_IDLE, 0);
  if (!power_up() || !command(SEND_IDENTITY, 0) || !command(SEND_ADDRESS, 0)) return false;
  card_address = answer & 0xffff0000;
  MEMORY_CARD->divider = DIVIDER_10_MHZ;
  return command(SELECT, card_address) && application_command(SET_BUS_WIDTH, 2);
}

/* The CRC-16 of each of the four lines, interleaved as they are on the wire. */
static uint64_t crc_of_lines(const uint32_t *words) {
  uint64_t crc = 0;
  for (unsigned i = 0; i < 2 * BLOCK_WORDS; i++) {
    uint64_t feedback = crc >> 48 ^ (uint16_t)(words[i / 2] >> (i & 1 ? 0 : 16));
    crc = crc << 16 ^ feedback ^ feedback << 20 ^ feedback << 48;
  }
  return crc;
}

static bool is_in_reach(uint32_t number) {
  return is_addressed_by_block || number <= UINT32_MAX / CARD_BLOCK_SIZE;
}

static uint32_t address_of(uint32_t number) {
  return is_addressed_by_block ? number : number * CARD_BLOCK_SIZE;
}

bool card_read(uint32_t number, union card_block *block) {
  uint32_t words[BLOCK_WORDS + 2];
  if (!is_in_reach(number)) return false;
  send_command(READ_BLOCK, address_of(number));
  if (!receive(SHORT_RESPONSE, words, BLOCK_WORDS + 2)) return false;
  for (unsigned i = 0; i < BLOCK_WORDS; i++) block->words[i] = words[i];
  return crc_of_lines(words) == ((uint64_t)words[BLOCK_WORDS] << 32 | words[BLOCK_WORDS + 1]);
}

/* Sends one clock late, so that the end bit is the last clock of a word and the card can answer. */
static void send_delayed(uint32_t *previous, uint32_t word) {
  MEMORY_CARD->data = *previous << 4 | word >> 28;
  *previous = word;
  while (MEMORY_CARD->pending & CARD_SEND_DATA) {}
}

bool card_write(uint32_t number, const union card_block *block) {
  uint64_t crc = crc_of_lines(block->words);
  uint32_t previous = 0xfffffff0, errors = 0;
  if (!is_in_reach(number)) return false;
  if (!command(WRITE_BLOCK, address_of(number)) || answer & STATUS_ERRORS) return false;
  MEMORY_CARD->enabled = CARD_SEND_DATA;
  for (unsigned i = 0; i < BLOCK_WORDS; i++) send_delayed(&previous, block->words[i]);
  send_delayed(&previous, crc >> 32);
  send_delayed(&previous, crc);
  send_delayed(&previous, ~0u);
  for (unsigned ms = 0; ms < BUSY_TIMEOUT_MS && command(SEND_STATUS, card_address); ms++) {
    errors |= answer & STATUS_ERRORS;
    if (STATUS_STATE(answer) == STATE_TRANSFER) return !errors;
    delay_us(1000);
  }
  return false;
}
