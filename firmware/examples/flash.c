/* Counts its runs in the flash's last block, which it erases. Try --flash-file board.flash. */
#include <board/flash.h>
#include <stdio.h>

#define COUNTER (FLASH_SIZE - FLASH_BLOCK_SIZE)
enum { QUERY_SIZE_BITS = 0x27 };

int main(void) {
  uint32_t stored = *(const volatile uint32_t *)FLASH_AT(COUNTER);
  uint32_t runs = stored == ~0u ? 1 : stored + 1;
  printf("%u MiB of flash\n", 1u << flash_query(QUERY_SIZE_BITS) >> 20);
  if (!flash_erase_block(COUNTER) || !flash_program(COUNTER, &runs, sizeof runs)) {
    puts("The block is locked");
    return 1;
  }
  printf("Run %u\n", runs);
  return 0;
}
