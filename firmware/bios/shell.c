/* Reads command lines from the UART. The commands are in commands.c. */
#include "shell.h"
#include "bios.h"
#include <board/uart.h>
#include <stdio.h>
#include <string.h>

enum { LINE_SIZE = 80, CONTROL_C = 3, ESCAPE = 0x1b, DELETE = 0x7f };

/* Terminals end a line with CR, LF or both, and send arrow keys as ESC [ and a letter. */
static char read_key(void) {
  static char last;
  for (;;) {
    char before = last;
    last = uart_read(UART);
    if (before == ESCAPE && last == '[')
      while (uart_read(UART) < '@') {}
    else if (before != '\r' || last != '\n') return last == '\r' ? '\n' : last;
  }
}

/* False if the line was too long, so that no cut-off command runs. */
static bool read_line(char line[LINE_SIZE]) {
  unsigned length = 0;
  for (char key; (key = read_key()) != '\n';) {
    if (key == CONTROL_C) {
      length = 0;
      break;
    }
    if (key == '\t') key = ' ';
    if ((key == '\b' || key == DELETE) && length > 0) {
      length--;
      printf("\b \b");
    } else if (key >= ' ' && key < DELETE) {
      if (length < LINE_SIZE) line[length] = key;
      length++;
      putchar(key);
    }
  }
  putchar('\n');
  if (length < LINE_SIZE) line[length] = '\0';
  return length < LINE_SIZE;
}

/* Cuts the next word out of a line. Null at its end. */
static const char *next_word(char **rest) {
  while (**rest == ' ') ++*rest;
  const char *word = *rest;
  while (**rest && **rest != ' ') ++*rest;
  if (**rest) *(*rest)++ = '\0';
  return *word ? word : 0;
}

static bool parse_number(const char *text, uint32_t *number) {
  unsigned base = text[0] == '0' && (text[1] | 0x20) == 'x' && text[2] ? 16 : 10;
  if (base == 16) text += 2;
  for (*number = 0; *text; text++) {
    unsigned letter = *text | 0x20, digit = letter >= 'a' ? letter - 'a' + 10 : *text - (unsigned)'0';
    if (digit >= base || *number > (UINT32_MAX - digit) / base) return false;
    *number = *number * base + digit;
  }
  return true;
}

static bool parse_arguments(const char *usage, char *rest, struct argument *argument) {
  for (; *usage; argument++) {
    argument->text = next_word(&rest);
    if (!argument->text) return *usage == '[';
    if (*usage != 'F' && !parse_number(argument->text, &argument->number)) return false;
    while (*usage && *usage++ != ' ') {}
  }
  return !next_word(&rest);
}

static void run_line(char *rest) {
  const char *name = next_word(&rest);
  struct argument arguments[MAX_ARGUMENTS] = {0};
  const struct shell_command *command = shell_commands;
  if (!name) return;
  while (command->name && strcmp(command->name, name)) command++;
  if (!command->name) printf("No command \"%s\"; try help\n", name);
  else if (parse_arguments(command->usage, rest, arguments)) command->run(arguments);
  else printf("Usage: %s %s\n", name, command->usage);
}

void run_shell(void) {
  for (char line[LINE_SIZE];;) {
    printf("BIOS> ");
    if (read_line(line)) run_line(line);
    else printf("A line has at most %d characters\n", LINE_SIZE - 1);
  }
}
