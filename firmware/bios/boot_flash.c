#include "bios.h"
#include <board/flash.h>
#include <board/memory.h>
#include <crc.h>
#include <stdio.h>
#include <string.h>

struct flash_image {
  uint32_t length, crc;
  uint8_t bytes[];
};

void boot_from_flash(void) {
  const struct flash_image *image = FLASH_AT(FLASH_APPLICATION);
  uint32_t length = image->length;
  if (length == 0 || length > FLASH_DATA - FLASH_APPLICATION) {
    puts("Flash: no application");
    return;
  }
  memcpy((void *)SDRAM_BASE, image->bytes, length);
  if (crc32((void *)SDRAM_BASE, length) != image->crc) {
    puts("Flash: the application has a bad CRC");
    return;
  }
  puts("Booting from flash");
  boot(&(struct boot_request){.entry = SDRAM_BASE});
}
