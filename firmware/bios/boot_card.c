#include "bios.h"
#include <board/memory_card.h>
#include <fat.h>
#include <stdio.h>

bool mount_card(void) {
  if (!card_init()) puts("Card: none answers");
  else if (!fat_mount()) puts("Card: no FAT file system");
  else return true;
  return false;
}

int load_from_card(const char *name, void *target, size_t capacity) {
  struct fat_file file;
  if (!fat_find(name, &file)) return FILE_MISSING;
  if (file.size > capacity) printf("Card: %s is larger than %u bytes\n", name, capacity);
  else if (!fat_read(&file, target)) printf("Card: cannot read %s\n", name);
  else return file.size;
  return FILE_FAILED;
}

void boot_from_card(void) {
  if (mount_card()) boot_from_files("Card", load_from_card);
}
