/* Sorting, a bitwise CRC and a matrix product. */
#include "workloads.h"

enum { KEYS = 256, SIDE = 16 };

static int16_t keys[KEYS];
static int32_t product[SIDE][SIDE];

static void sort_keys(void) {
  for (int i = 1; i < KEYS; i++) {
    int16_t key = keys[i];
    int at = i;
    for (; at > 0 && keys[at - 1] > key; at--) keys[at] = keys[at - 1];
    keys[at] = key;
  }
}

static void square_keys(void) {
  for (int row = 0; row < SIDE; row++)
    for (int column = 0; column < SIDE; column++) {
      int32_t sum = 0;
      for (int k = 0; k < SIDE; k++) sum += keys[row * SIDE + k] * (keys[k * SIDE + column] >> 6);
      product[row][column] = sum;
    }
}

static uint32_t crc_of_product(uint32_t crc) {
  const uint8_t *bytes = (const uint8_t *)product;
  for (unsigned i = 0; i < sizeof product; i++) {
    crc ^= bytes[i];
    for (int bit = 0; bit < 8; bit++) crc = crc & 1 ? crc >> 1 ^ 0xedb88320 : crc >> 1;
  }
  return crc;
}

uint32_t integer_mix(unsigned rounds) {
  uint32_t seed = 1, crc = 0;
  while (rounds--) {
    for (int i = 0; i < KEYS; i++) keys[i] = next_random(&seed);
    sort_keys();
    square_keys();
    crc = crc_of_product(crc);
  }
  return crc;
}
