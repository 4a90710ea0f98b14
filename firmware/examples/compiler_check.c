/* Prints what the released compiler gets wrong, and the arithmetic and copying of our library. */
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#define OPAQUE __attribute__((noipa))

struct triple {
  int a, b, c;
};

/* `kinds` has i for an int, l for 64 bits and t for a triple. */
static void print_arguments(const char *kinds, va_list arguments) {
  for (; *kinds; kinds++) {
    if (*kinds == 'i') printf(" %d", va_arg(arguments, int));
    if (*kinds == 'l') printf(" %llx", va_arg(arguments, uint64_t));
    if (*kinds == 't') {
      struct triple triple = va_arg(arguments, struct triple);
      printf(" %d/%d/%d", triple.a, triple.b, triple.c);
    }
  }
  putchar('\n');
}

#define VARIADIC(name, sum, ...) \
  OPAQUE static void name(__VA_ARGS__, ...) { \
    va_list arguments; \
    va_start(arguments, kinds); \
    printf(#name " %d:", (int)(sum)); \
    print_arguments(kinds, arguments); \
    va_end(arguments); \
  }

/* Eight registers carry arguments. These put the change to the stack in every kind of place. */
VARIADIC(one, 0, const char *kinds)
VARIADIC(two, a, int a, const char *kinds)
VARIADIC(seven, a + b + c, int64_t a, int64_t b, int64_t c, const char *kinds)
VARIADIC(eight, a + b + c + d, int64_t a, int64_t b, int64_t c, int d, const char *kinds)
VARIADIC(nine, a + b + c + d, int64_t a, int64_t b, int64_t c, int64_t d, const char *kinds)
VARIADIC(ten, a + b + c + d + e, int a, int64_t b, int64_t c, int64_t d, int64_t e, const char *kinds)

#define WIDE(n) (0x100000001ull * (n))

static void check_variadic_calls(void) {
  one("iiiiiiiiii", 1, 2, 3, 4, 5, 6, 7, 8, 9, 10);
  one("llllli", WIDE(1), WIDE(2), WIDE(3), WIDE(4), WIDE(5), 6);
  one("ttti", (struct triple){1, 2, 3}, (struct triple){4, 5, 6}, (struct triple){7, 8, 9}, 10);
  two(1, "llllli", WIDE(1), WIDE(2), WIDE(3), WIDE(4), WIDE(5), 6);
  seven(1, 2, 3, "li", WIDE(1), 2);
  eight(1, 2, 3, 4, "li", WIDE(1), 2);
  nine(1, 2, 3, 4, "li", WIDE(1), 2);
  ten(1, 2, 3, 4, 5, "li", WIDE(1), 2);
}

OPAQUE static void print_arithmetic(int64_t a, int64_t b) {
  int32_t x = a, y = b;
  unsigned shift = b & 63;
  printf("%lld %lld:", a, b);
  printf(" %lld %lld %lld", (int64_t)((uint64_t)a * b), a / b, a % b);
  printf(" %llu %llu", (uint64_t)a / b, (uint64_t)a % b);
  printf(" %llx %llx %lld", (uint64_t)a << shift, (uint64_t)a >> shift, a >> shift);
  printf(" %d %d %d %d\n", x / y, x % y, __builtin_clz(y), __builtin_ctz(y));
}

static void check_arithmetic(void) {
  static const int64_t values[] = {1, -7, 32, 64, 0x7fffffff, -0x123456789a, 0xffffffff, INT64_MAX};
  enum { COUNT = sizeof values / sizeof *values };
  for (unsigned i = 0; i < COUNT * COUNT; i++) print_arithmetic(values[i / COUNT], values[i % COUNT]);
}

/* Every alignment and overlap, against the definition. */
static unsigned count_copy_errors(void) {
  uint8_t bytes[100];
  unsigned errors = 0;
  for (unsigned to = 0; to < 8; to++)
    for (unsigned from = 0; from < 8; from++)
      for (unsigned count = 0; count < 90; count += 11) {
        for (unsigned i = 0; i < sizeof bytes; i++) bytes[i] = i;
        memmove(bytes + to, bytes + from, count);
        for (unsigned i = 0; i < sizeof bytes; i++) errors += bytes[i] != (i - to < count ? i - to + from : i);
        memset(bytes + to, 200, count);
        for (unsigned i = 0; i < sizeof bytes; i++) errors += bytes[i] != (i - to < count ? 200 : i);
      }
  return errors;
}

int main(void) {
  char text[8];
  check_variadic_calls();
  check_arithmetic();
  printf("%u copy errors\n", count_copy_errors());
  int length = snprintf(text, sizeof text, "%s", "truncated");
  printf("[%5d|%-5d|%05d|%04X|%c|%%|%s|%d]\n", -42, 42, -42, 0xab, 'c', text, length);
  return 0;
}
