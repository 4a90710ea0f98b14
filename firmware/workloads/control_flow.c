/* Recursion, and a bytecode interpreter. */
#include "workloads.h"

#define NOT_INLINED __attribute__((noipa)) static

NOT_INLINED uint32_t tree(unsigned n) { return n < 2 ? n : (tree(n - 1) << 1) ^ (tree(n - 2) + n) / 2; }

NOT_INLINED uint32_t chain(unsigned depth) { return depth ? chain(depth - 1) >> 1 ^ depth * depth : 1; }

uint32_t deep_calls(unsigned rounds) {
  uint32_t sum = 0;
  while (rounds--) sum = sum * 3 + tree(23) + chain(10000);
  return sum;
}

NOT_INLINED uint32_t twice(uint32_t x) { return x * 2 + 1; }
NOT_INLINED uint32_t fold(uint32_t x) { return x ^ x >> 7; }

enum { PROGRAM_LENGTH = 512 };

uint32_t indirect_branches(unsigned rounds) {
  static const void *const steps[] = {&&add, &&subtract, &&swap, &&shift, &&mix, &&call};
  static uint32_t (*volatile const functions[])(uint32_t) = {twice, fold};
  static const void *program[PROGRAM_LENGTH + 1];
  uint32_t seed = 1, a = 1, b = 2, kept;
  for (int i = 0; i < PROGRAM_LENGTH; i++) program[i] = steps[next_random(&seed) % 6];
  program[PROGRAM_LENGTH] = &&end;

  const void **next;
end:
  if (!rounds--) return a ^ b;
  next = program;
  goto **next++;
add:
  a += b + rounds;
  goto **next++;
subtract:
  b -= a;
  goto **next++;
swap:
  kept = a, a = b, b = kept;
  goto **next++;
shift:
  a = a << 3 | a >> 29;
  goto **next++;
mix:
  b ^= a * 5;
  goto **next++;
call:
  a = functions[rounds & 1](a);
  goto **next++;
}
