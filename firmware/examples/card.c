/* Lists a memory card, then writes its first block back unchanged. Try --card FOLDER. */
#include <board/memory_card.h>
#include <fat.h>
#include <stdio.h>

static bool print_file(const struct fat_file *file, void *count) {
  printf("%u. %s, %u bytes\n", ++*(unsigned *)count, file->name, file->size);
  return false;
}

int main(void) {
  union card_block block;
  unsigned count = 0;
  if (!card_init()) {
    puts("No card");
    return 1;
  }
  if (fat_mount()) fat_each_file(print_file, &count);
  puts(card_read(0, &block) && card_write(0, &block) ? "Writable" : "Not writable");
  return 0;
}
