#include <board/memory_card.h>
#include <bytes.h>
#include <fat.h>
#include <string.h>

enum { PARTITION_TABLE = 446, PARTITION_ENTRY_SIZE = 16, PARTITION_START = 8 };
enum { ENTRY_SIZE = 32, MAX_FOLDER_BLOCKS = 65536 * ENTRY_SIZE / CARD_BLOCK_SIZE };
enum { END_OF_FOLDER = 0, DELETED = 0xe5, NOT_A_FILE = 0x18, FIRST_CLUSTER = 2 };

static struct {
  uint32_t table, root, root_blocks, root_cluster, data;
  uint32_t cluster_blocks, clusters, entry_bits;
} volume;

struct cache {
  bool is_valid;
  uint32_t number;
  union card_block block;
};

static struct cache table_cache, data_cache;

/* A walk along a chain of clusters, or along the fixed top folder if `cluster` is 0. */
struct cursor {
  uint32_t cluster, index;
};

static const uint8_t *read_block(struct cache *cache, uint32_t number) {
  if (!cache->is_valid || cache->number != number) cache->is_valid = card_read(number, &cache->block);
  cache->number = number;
  return cache->is_valid ? cache->block.bytes : 0;
}

static bool mount_at(uint32_t start) {
  const uint8_t *boot = read_block(&data_cache, start);
  if (!boot || (boot[0] != 0xeb && boot[0] != 0xe9)) return false;
  if (get_le16(boot + 11) != CARD_BLOCK_SIZE || !boot[13] || !boot[16]) return false;
  uint32_t blocks = get_le16(boot + 19) ?: get_le32(boot + 32);
  uint32_t table_blocks = get_le16(boot + 22) ?: get_le32(boot + 36);
  volume.cluster_blocks = boot[13];
  volume.table = start + get_le16(boot + 14);
  volume.root = volume.table + boot[16] * table_blocks;
  volume.root_blocks = (get_le16(boot + 17) * ENTRY_SIZE + CARD_BLOCK_SIZE - 1) / CARD_BLOCK_SIZE;
  volume.data = volume.root + volume.root_blocks;
  volume.clusters = (start + blocks - volume.data) / volume.cluster_blocks;
  volume.entry_bits = !volume.root_blocks ? 32 : volume.clusters < 4085 ? 12 : 16;
  volume.root_cluster = volume.root_blocks ? 0 : get_le32(boot + 44);
  return true;
}

bool fat_mount(void) {
  table_cache.is_valid = data_cache.is_valid = false;
  if (mount_at(0)) return true;
  for (unsigned i = 0; i < 4; i++) {
    const uint8_t *first = read_block(&data_cache, 0);
    if (!first) break;
    if (mount_at(get_le32(first + PARTITION_TABLE + i * PARTITION_ENTRY_SIZE + PARTITION_START)))
      return true;
  }
  return false;
}

/* An unreadable table gives a number that is no cluster, as the end of a chain does. */
static uint32_t next_cluster(uint32_t cluster) {
  uint32_t nibble = cluster * (volume.entry_bits / 4), entry = 0;
  for (unsigned i = 0; i < (volume.entry_bits == 32 ? 4 : 2); i++) {
    uint32_t offset = nibble / 2 + i;
    const uint8_t *bytes = read_block(&table_cache, volume.table + offset / CARD_BLOCK_SIZE);
    if (!bytes) return ~0u;
    entry |= (uint32_t)bytes[offset % CARD_BLOCK_SIZE] << 8 * i;
  }
  return (entry >> 4 * (nibble & 1) & (volume.entry_bits == 12 ? 0xfff : 0xfffffff)) ?: ~0u;
}

static const uint8_t *next_block(struct cursor *cursor) {
  if (!cursor->cluster)
    return cursor->index < volume.root_blocks ? read_block(&data_cache, volume.root + cursor->index++) : 0;
  if (cursor->index == volume.cluster_blocks) *cursor = (struct cursor){next_cluster(cursor->cluster), 0};
  uint32_t position = cursor->cluster - FIRST_CLUSTER;
  if (position >= volume.clusters) return 0;
  return read_block(&data_cache, volume.data + position * volume.cluster_blocks + cursor->index++);
}

static struct fat_file describe(const uint8_t *entry) {
  struct fat_file file = {.size = get_le32(entry + 28), .first_cluster = get_le16(entry + 26)};
  if (volume.entry_bits == 32) file.first_cluster |= get_le16(entry + 20) << 16;
  char *letter = file.name;
  for (unsigned i = 0; i < 11; i++) {
    if (entry[i] == ' ') continue;
    if (i == 8) *letter++ = '.';
    *letter++ = entry[i];
  }
  return file;
}

bool fat_each_file(bool (*visit)(const struct fat_file *file, void *context), void *context) {
  struct cursor cursor = {volume.root_cluster, 0};
  const uint8_t *block;
  /* The count ends a chain that loops. */
  for (unsigned count = 0; count < MAX_FOLDER_BLOCKS && (block = next_block(&cursor)); count++) {
    for (const uint8_t *entry = block; entry < block + CARD_BLOCK_SIZE; entry += ENTRY_SIZE) {
      if (entry[0] == END_OF_FOLDER) return false;
      if (entry[0] == DELETED || entry[11] & NOT_A_FILE) continue;
      struct fat_file file = describe(entry);
      if (visit(&file, context)) return true;
    }
  }
  return false;
}

static bool take_if_named(const struct fat_file *file, void *wanted) {
  if (strcmp(file->name, ((struct fat_file *)wanted)->name)) return false;
  *(struct fat_file *)wanted = *file;
  return true;
}

bool fat_find(const char *name, struct fat_file *file) {
  if (strlen(name) >= sizeof file->name) return false;
  for (unsigned i = 0; i <= strlen(name); i++)
    file->name[i] = name[i] >= 'a' && name[i] <= 'z' ? name[i] - 'a' + 'A' : name[i];
  return fat_each_file(take_if_named, file);
}

bool fat_read(const struct fat_file *file, void *target) {
  struct cursor cursor = {file->first_cluster ?: ~0u, 0};
  for (uint32_t done = 0; done < file->size; done += CARD_BLOCK_SIZE) {
    const uint8_t *block = next_block(&cursor);
    uint32_t left = file->size - done;
    if (!block) return false;
    memcpy((uint8_t *)target + done, block, left < CARD_BLOCK_SIZE ? left : CARD_BLOCK_SIZE);
  }
  return true;
}
