#include <board/uart.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

struct output {
  bool to_console;
  char *text;
  size_t size, length;
};

struct field {
  unsigned width;
  bool left_aligned, zero_padded;
};

int putchar(int character) {
  if (character == '\n') uart_write(UART, '\r');
  uart_write(UART, character);
  return character;
}

int puts(const char *line) {
  return printf("%s\n", line);
}

static void emit(struct output *output, char character) {
  if (output->to_console) putchar(character);
  else if (output->length + 1 < output->size) output->text[output->length] = character;
  output->length++;
}

static void emit_field(struct output *output, struct field field, const char *text, size_t length) {
  unsigned padding = field.width > length ? field.width - length : 0;
  if (field.zero_padded && length && *text == '-') emit(output, *text++), length--;
  if (!field.left_aligned)
    for (; padding; padding--) emit(output, field.zero_padded ? '0' : ' ');
  while (length--) emit(output, *text++);
  for (; padding; padding--) emit(output, ' ');
}

static void emit_number(struct output *output, struct field field, char kind, uint64_t value) {
  const char *digits = kind == 'X' ? "0123456789ABCDEF" : "0123456789abcdef";
  bool is_signed = kind == 'd' || kind == 'i', negative = is_signed && (int64_t)value < 0;
  unsigned base = is_signed || kind == 'u' ? 10 : 16;
  char text[21], *end = text + sizeof text, *first = end;
  if (negative) value = -value;
  do *--first = digits[value % base];
  while (value /= base);
  if (negative) *--first = '-';
  emit_field(output, field, first, end - first);
}

static const char *parse_field(const char *format, struct field *field) {
  for (; *format == '-' || *format == '0'; format++)
    *(*format == '-' ? &field->left_aligned : &field->zero_padded) = true;
  for (; *format >= '0' && *format <= '9'; format++) field->width = 10 * field->width + *format - '0';
  return format;
}

static int emit_formatted(struct output *output, const char *format, va_list arguments) {
  while (*format) {
    if (*format != '%') {
      emit(output, *format++);
      continue;
    }
    struct field field = {0};
    format = parse_field(format + 1, &field);
    bool is_64_bit = format[0] == 'l' && format[1] == 'l';
    while (*format == 'l' || *format == 'z') format++;
    if (!*format) break;
    char kind = *format++;
    switch (kind) {
    case 'd':
    case 'i':
      emit_number(output, field, kind,
                  is_64_bit ? va_arg(arguments, int64_t) : va_arg(arguments, int32_t));
      break;
    case 'p':
      emit_field(output, (struct field){0}, "0x", 2);
      /* fall through */
    case 'u':
    case 'x':
    case 'X':
      emit_number(output, field, kind,
                  is_64_bit ? va_arg(arguments, uint64_t) : va_arg(arguments, uint32_t));
      break;
    case 'c':
      emit_field(output, field, &(char){va_arg(arguments, int)}, 1);
      break;
    case 's': {
      const char *text = va_arg(arguments, const char *);
      emit_field(output, field, text, strlen(text));
      break;
    }
    default:
      emit(output, kind);
    }
  }
  return output->length;
}

int vprintf(const char *format, va_list arguments) {
  return emit_formatted(&(struct output){.to_console = true}, format, arguments);
}

int vsnprintf(char *text, size_t size, const char *format, va_list arguments) {
  size_t length = emit_formatted(&(struct output){.text = text, .size = size}, format, arguments);
  if (size) text[length < size ? length : size - 1] = '\0';
  return length;
}

int printf(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  int length = vprintf(format, arguments);
  va_end(arguments);
  return length;
}

int snprintf(char *text, size_t size, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  int length = vsnprintf(text, size, format, arguments);
  va_end(arguments);
  return length;
}
