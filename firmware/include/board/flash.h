/* 32 MiB of NOR flash, 16 bits wide, with Intel's CFI command set, in 256 blocks. */
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define FLASH_SIZE 0x2000000
#define FLASH_BLOCK_SIZE 0x20000

/* The contents at an offset, past the data cache. */
#define FLASH_AT(offset) ((const void *)(0x80000000u + (offset)))

/* The layout of a Milkymist One's flash. */
enum {
  FLASH_MAC_ADDRESS = 0x2200e0,
  FLASH_BIOS = 0x860000,
  FLASH_SPLASH = 0x880000,      /* 640x480, RGB565 */
  FLASH_APPLICATION = 0x920000, /* length, CRC-32, then the image; 4 MiB */
  FLASH_DATA = 0xd20000,
};

/* These run from SDRAM only. They return false if the chip reports an error, such as a lock. */
bool flash_erase_block(uint32_t offset);
/* Programming only clears bits. The offset must be even. */
bool flash_program(uint32_t offset, const void *data, size_t length);
bool flash_lock_block(uint32_t offset);
/* The chip can only unlock all blocks at once. */
bool flash_unlock_all(void);

/* One byte of the CFI table; "QRY" is at 0x10. */
uint8_t flash_query(uint32_t index);
