#pragma once
#include <stddef.h>
#include <stdint.h>

/* The CRC of Ethernet and zlib. */
uint32_t crc32(const void *data, size_t length);

/* The CRC of XMODEM: polynomial 0x1021, from 0. */
uint16_t crc16(const void *data, size_t length);
