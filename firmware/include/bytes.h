/* Numbers in packets and on disks, which may lie at any address. */
#pragma once
#include <stdint.h>

static inline uint32_t get_be16(const uint8_t *at) {
  return at[0] << 8 | at[1];
}

static inline uint32_t get_be32(const uint8_t *at) {
  return get_be16(at) << 16 | get_be16(at + 2);
}

static inline uint32_t get_le16(const uint8_t *at) {
  return at[1] << 8 | at[0];
}

static inline uint32_t get_le32(const uint8_t *at) {
  return get_le16(at + 2) << 16 | get_le16(at);
}

static inline void put_be16(uint8_t *at, uint32_t value) {
  at[0] = value >> 8;
  at[1] = value;
}

static inline void put_be32(uint8_t *at, uint32_t value) {
  put_be16(at, value >> 16);
  put_be16(at + 2, value);
}
