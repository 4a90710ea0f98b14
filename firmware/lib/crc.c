#include <crc.h>

static uint32_t table[256];

/* Entry 1 comes last, so that an interrupt never finds the table half made. */
static void fill_table(void) {
  for (unsigned byte = 255; byte; byte--) {
    uint32_t crc = byte;
    for (int bit = 0; bit < 8; bit++) crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
    table[byte] = crc;
  }
}

uint32_t crc32(const void *data, size_t length) {
  uint32_t crc = ~0u;
  if (!table[1]) fill_table();
  for (const uint8_t *byte = data, *end = byte + length; byte != end; byte++)
    crc = crc >> 8 ^ table[(crc ^ *byte) & 0xff];
  return ~crc;
}

uint16_t crc16(const void *data, size_t length) {
  uint16_t crc = 0;
  for (const uint8_t *byte = data; length; length--) {
    crc ^= *byte++ << 8;
    for (int bit = 0; bit < 8; bit++) crc = crc << 1 ^ (crc & 0x8000 ? 0x1021 : 0);
  }
  return crc;
}
