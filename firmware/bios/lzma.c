/* An LZMA decoder whose dictionary is the output itself. */
#include "bios.h"
#include <board/memory.h>
#include <bytes.h>

enum { HEADER_SIZE = 13, MAX_LITERAL_BITS = 4, MAX_POSITIONS = 16, STATES = 12 };
enum { FIRST_STATE_AFTER_MATCH = 7, SHORTEST_MATCH = 2, FIRST_DIRECT_SLOT = 14 };
enum { ODDS_BITS = 11, EVEN_ODDS = 1 << (ODDS_BITS - 1), LEARNING_SHIFT = 5 };
#define END_MARKER 0xffffffffu

/* The learnt probability that a bit is 0. */
typedef uint16_t odds;

struct length_model {
  odds is_not_short, is_long;
  odds short_ones[MAX_POSITIONS][8], middling[MAX_POSITIONS][8], long_ones[256];
};

static struct {
  odds is_match[STATES][MAX_POSITIONS], is_repeat[STATES];
  odds is_older[3][STATES], is_whole_repeat[STATES][MAX_POSITIONS];
  odds slots[4][64], near_distances[128], alignment[16];
  struct length_model match_length, repeat_length;
  odds literals[1 << MAX_LITERAL_BITS][0x300];
} model UNINITIALIZED;

static struct {
  const uint8_t *next, *end;
  uint32_t range, code;
} input;

static void refill(void) {
  if (input.range >> 24) return;
  input.range <<= 8;
  input.code = input.code << 8 | (input.next < input.end ? *input.next : 0);
  input.next++;
}

static unsigned read_bit(odds *zero) {
  refill();
  uint32_t split = (input.range >> ODDS_BITS) * *zero;
  if (input.code < split) {
    input.range = split;
    *zero += ((1 << ODDS_BITS) - *zero) >> LEARNING_SHIFT;
    return 0;
  }
  input.range -= split;
  input.code -= split;
  *zero -= *zero >> LEARNING_SHIFT;
  return 1;
}

static uint32_t read_even_bits(unsigned count) {
  uint32_t value = 0;
  while (count--) {
    refill();
    input.range >>= 1;
    value = value << 1 | (input.code >= input.range);
    if (value & 1) input.code -= input.range;
  }
  return value;
}

static unsigned read_tree(odds *tree, unsigned count) {
  unsigned node = 1;
  while (!(node >> count)) node = node << 1 | read_bit(tree + node);
  return node - (1 << count);
}

static unsigned read_tree_low_bit_first(odds *tree, unsigned count) {
  unsigned backwards = read_tree(tree, count), value = 0;
  for (; count--; backwards >>= 1) value = value << 1 | (backwards & 1);
  return value;
}

/* After a match, the byte that would have continued it is context for as long as it agrees. */
static uint8_t read_literal(odds *tree, bool follows_match, unsigned continuation) {
  unsigned node = 1;
  for (int shift = 7; shift >= 0; shift--) {
    unsigned expected = continuation >> shift & 1;
    unsigned bit = read_bit(tree + node + (follows_match ? 0x100 << expected : 0));
    follows_match &= bit == expected;
    node = node << 1 | bit;
  }
  return node;
}

static unsigned read_length(struct length_model *lengths, unsigned position) {
  if (!read_bit(&lengths->is_not_short)) return SHORTEST_MATCH + read_tree(lengths->short_ones[position], 3);
  if (!read_bit(&lengths->is_long)) return SHORTEST_MATCH + 8 + read_tree(lengths->middling[position], 3);
  return SHORTEST_MATCH + 16 + read_tree(lengths->long_ones, 8);
}

/* 0 is the byte just written. */
static uint32_t read_distance(unsigned length) {
  unsigned slot = read_tree(model.slots[length < SHORTEST_MATCH + 3 ? length - SHORTEST_MATCH : 3], 6);
  if (slot < 4) return slot;
  unsigned low_bits = slot / 2 - 1;
  uint32_t base = (2 | (slot & 1)) << low_bits;
  if (slot < FIRST_DIRECT_SLOT) return base + read_tree_low_bit_first(model.near_distances + base, low_bits);
  base += read_even_bits(low_bits - 4) << 4;
  return base + read_tree_low_bit_first(model.alignment, 4);
}

/* Returns a match's length, and leaves its distance at the front of the four recent ones. */
static unsigned read_match(unsigned *state, unsigned position, uint32_t recent[4]) {
  unsigned before = *state, age = 0, length;
  bool follows_match = before >= FIRST_STATE_AFTER_MATCH;
  if (!read_bit(&model.is_repeat[before])) {
    *state = follows_match ? 10 : 7;
    length = read_length(&model.match_length, position);
    recent[age = 3] = read_distance(length);
  } else {
    while (age < 3 && read_bit(&model.is_older[age][before])) age++;
    bool is_one_byte = age == 0 && !read_bit(&model.is_whole_repeat[before][position]);
    *state = follows_match ? 11 : is_one_byte ? 9 : 8;
    length = is_one_byte ? 1 : read_length(&model.repeat_length, position);
  }
  uint32_t distance = recent[age];
  for (; age; age--) recent[age] = recent[age - 1];
  recent[0] = distance;
  return length;
}

bool lzma_unpack(const uint8_t *packed, size_t length, uint8_t *target, size_t capacity) {
  unsigned context_bits = packed[0] % 9u, place_bits = packed[0] / 9u % 5, position_bits = packed[0] / 45u;
  if (length < HEADER_SIZE + 5 || context_bits + place_bits > MAX_LITERAL_BITS || position_bits > 4) return false;
  /* All ones means that only the end marker tells. */
  uint32_t size = get_le32(packed + 5), done = 0, recent[4] = {0};
  input = (__typeof__(input)){packed + HEADER_SIZE + 5, packed + length, ~0u, get_be32(packed + HEADER_SIZE + 1)};
  for (unsigned i = 0; i < sizeof model / sizeof(odds); i++) ((odds *)&model)[i] = EVEN_ODDS;

  for (unsigned state = 0; done < size && input.next <= input.end;) {
    unsigned position = done & ((1 << position_bits) - 1);
    if (read_bit(&model.is_match[state][position])) {
      unsigned count = read_match(&state, position, recent);
      if (recent[0] == END_MARKER) return size == ~0u && input.next <= input.end;
      if (recent[0] >= done || count > capacity - done) return false;
      for (; count; count--, done++) target[done] = target[done - recent[0] - 1];
    } else {
      if (done == capacity) return false;
      unsigned place = done & ((1 << place_bits) - 1), last = done ? target[done - 1] : 0;
      odds *tree = model.literals[place << context_bits | last >> (8 - context_bits)];
      bool follows_match = state >= FIRST_STATE_AFTER_MATCH;
      target[done] = read_literal(tree, follows_match, follows_match ? target[done - recent[0] - 1] : 0);
      done++;
      state = state < 4 ? 0 : state < 10 ? state - 3 : state - 6;
    }
  }
  return input.next <= input.end;
}
