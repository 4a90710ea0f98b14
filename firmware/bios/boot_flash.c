#include "bios.h"
#include <board/flash.h>
#include <board/memory.h>
#include <crc.h>
#include <stdio.h>
#include <string.h>

#define COMPRESSED 0x80000000u
#define MAX_LENGTH (FLASH_DATA - FLASH_APPLICATION)

struct flash_image {
  uint32_t length, crc;
  uint8_t bytes[];
};

/* Returns what is wrong, or null. */
static const char *load(const struct flash_image *image) {
  uint32_t length = image->length & ~COMPRESSED;
  bool is_compressed = image->length & COMPRESSED;
  if (length == 0 || length > MAX_LENGTH) return "no application";
  /* Flash is slow, so it is read once. */
  uint8_t *copy = (uint8_t *)(is_compressed ? LOAD_LIMIT - MAX_LENGTH : SDRAM_BASE);
  memcpy(copy, image->bytes, length);
  if (crc32(copy, length) != image->crc) return "the application has a bad CRC";
  if (is_compressed && !lzma_unpack(copy, length, (uint8_t *)SDRAM_BASE, (uint32_t)copy - SDRAM_BASE))
    return "the application cannot be unpacked";
  return 0;
}

void boot_from_flash(void) {
  const char *problem = load(FLASH_AT(FLASH_APPLICATION));
  printf("Flash: %s\n", problem ?: "booting");
  if (!problem) boot(&(struct boot_request){.entry = SDRAM_BASE});
}
