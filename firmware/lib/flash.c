#include <board/flash.h>

enum command {
  READ_ARRAY = 0xff,
  READ_QUERY = 0x98,
  CLEAR_STATUS = 0x50,
  PROGRAM_WORD = 0x40,
  ERASE_BLOCK = 0x20,
  CHANGE_LOCK = 0x60,
  SET_LOCK = 0x01,
  CONFIRM = 0xd0,
};

enum { STATUS_READY = 0x80, STATUS_ERRORS = 0x3a };

/* The bus passes only 16-bit writes to the chip. */
static volatile uint16_t *cell(uint32_t offset) {
  return (volatile uint16_t *)FLASH_AT(offset);
}

static bool operate(uint32_t offset, enum command command, uint16_t operand) {
  uint16_t status;
  *cell(offset) = CLEAR_STATUS;
  *cell(offset) = command;
  *cell(offset) = operand;
  while (!((status = *cell(offset)) & STATUS_READY)) {}
  *cell(offset) = READ_ARRAY;
  return !(status & STATUS_ERRORS);
}

bool flash_erase_block(uint32_t offset) {
  return operate(offset, ERASE_BLOCK, CONFIRM);
}

bool flash_program(uint32_t offset, const void *data, size_t length) {
  const uint8_t *bytes = data;
  for (size_t i = 0; i < length; i += 2) {
    uint16_t word = bytes[i] << 8 | (i + 1 < length ? bytes[i + 1] : 0xff);
    if (!operate(offset + i, PROGRAM_WORD, word)) return false;
  }
  return true;
}

bool flash_lock_block(uint32_t offset) {
  return operate(offset, CHANGE_LOCK, SET_LOCK);
}

bool flash_unlock_all(void) {
  return operate(FLASH_DATA, CHANGE_LOCK, CONFIRM);
}

uint8_t flash_query(uint32_t index) {
  *cell(FLASH_DATA) = READ_QUERY;
  uint8_t value = *cell(2 * index);
  *cell(FLASH_DATA) = READ_ARRAY;
  return value;
}
