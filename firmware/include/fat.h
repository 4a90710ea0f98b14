/* Reads the top folder of a memory card with FAT12, FAT16 or FAT32, by short (8.3) names. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

struct fat_file {
  char name[13];
  uint32_t size, first_cluster;
};

/* After card_init(). Takes the first partition with a file system, or a card with no partitions. */
bool fat_mount(void);

/* Calls `visit` for each file until it returns true, and says whether it did. */
bool fat_each_file(bool (*visit)(const struct fat_file *file, void *context), void *context);

/* Letter case does not matter. */
bool fat_find(const char *name, struct fat_file *file);

/* Writes exactly file->size bytes. */
bool fat_read(const struct fat_file *file, void *target);
