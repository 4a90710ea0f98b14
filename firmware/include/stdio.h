/* Formatted text, on the serial console or into memory. */
#pragma once
#include <stdarg.h>
#include <stddef.h>

/* Conversions: d i u x X p c s and %, with the flags 0 and -, a width, and l, ll or z. */
int printf(const char *format, ...) __attribute__((format(printf, 1, 2)));
int snprintf(char *text, size_t size, const char *format, ...) __attribute__((format(printf, 3, 4)));
int vprintf(const char *format, va_list arguments);
int vsnprintf(char *text, size_t size, const char *format, va_list arguments);

/* These wait for the UART, 87 us a character. A line feed goes out as CR LF. */
int putchar(int character);
int puts(const char *line);
