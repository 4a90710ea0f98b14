#include <stdint.h>
#include <string.h>

typedef uint32_t __attribute__((may_alias)) word;
typedef uint16_t __attribute__((may_alias)) halfword;

/* Copies upwards, and loads before it stores, so memmove() can use it too. */
static void copy_forward(uint8_t *to, const uint8_t *from, size_t count) {
  unsigned skew = ((uintptr_t)to ^ (uintptr_t)from) & 3;
  for (; count && (uintptr_t)to & 3; count--) *to++ = *from++;
  if (skew == 0) {
    /* Four loads in a row hide each other's latency. */
    for (; count >= 16; count -= 16, to += 16, from += 16) {
      const word *source = (const word *)from;
      word a = source[0], b = source[1], c = source[2], d = source[3], *target = (word *)to;
      target[0] = a, target[1] = b, target[2] = c, target[3] = d;
    }
    for (; count >= 4; count -= 4, to += 4, from += 4) *(word *)to = *(const word *)from;
  } else if (skew == 2) {
    for (; count >= 4; count -= 4, to += 4, from += 4)
      *(word *)to = (word)((const halfword *)from)[0] << 16 | ((const halfword *)from)[1];
  }
  while (count--) *to++ = *from++;
}

void *memcpy(void *restrict target, const void *restrict source, size_t count) {
  copy_forward(target, source, count);
  return target;
}

void *memmove(void *target, const void *source, size_t count) {
  if ((uintptr_t)target - (uintptr_t)source >= count) copy_forward(target, source, count);
  else
    while (count--) ((uint8_t *)target)[count] = ((const uint8_t *)source)[count];
  return target;
}

void *memset(void *target, int value, size_t count) {
  uint8_t *to = target;
  word pattern = (uint8_t)value * 0x01010101u;
  for (; count && (uintptr_t)to & 3; count--) *to++ = value;
  for (; count >= 64; count -= 64, to += 64) {
#pragma GCC unroll 16
    for (unsigned i = 0; i < 16; i++) ((word *)to)[i] = pattern;
  }
  for (; count >= 4; count -= 4, to += 4) *(word *)to = pattern;
  while (count--) *to++ = value;
  return target;
}

int memcmp(const void *a, const void *b, size_t count) {
  for (const uint8_t *left = a, *right = b; count; count--, left++, right++)
    if (*left != *right) return *left - *right;
  return 0;
}

size_t strlen(const char *text) {
  size_t length = 0;
  while (text[length]) length++;
  return length;
}

int strcmp(const char *a, const char *b) {
  while (*a && *a == *b) a++, b++;
  return (uint8_t)*a - (uint8_t)*b;
}
