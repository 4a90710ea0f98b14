/* A program, and for Linux its command line and initrd, by the names and places it expects. */
#include "bios.h"
#include <board/memory.h>
#include <stdio.h>

#define COMMAND_LINE_AT (SDRAM_BASE + 0x1000000)
#define INITRD_AT (SDRAM_BASE + 0x1002000)

/* Editors add a byte-order mark and line ends, which a kernel would take for text. */
static uint32_t tidy_command_line(char *text, int size) {
  while (size > 0 && (text[size - 1] == '\n' || text[size - 1] == '\r')) size--;
  text[size] = '\0';
  bool has_mark = text[0] == '\xef' && text[1] == '\xbb' && text[2] == '\xbf';
  return (uint32_t)text + (has_mark ? 3 : 0);
}

void boot_from_files(const char *source, file_loader *load) {
  struct boot_request request = {.entry = SDRAM_BASE};
  int size = load("boot.bin", (void *)SDRAM_BASE, COMMAND_LINE_AT - SDRAM_BASE);
  if (size == FILE_MISSING || size == 0) printf("%s: no boot.bin\n", source);
  if (size <= 0) return;

  size = load("cmdline.txt", (void *)COMMAND_LINE_AT, INITRD_AT - COMMAND_LINE_AT - 1);
  if (size == FILE_FAILED) return;
  if (size > 0) request.command_line = tidy_command_line((char *)COMMAND_LINE_AT, size);

  size = load("initrd.bin", (void *)INITRD_AT, LOAD_LIMIT - INITRD_AT);
  if (size == FILE_FAILED) return;
  if (size > 0) request.initrd_start = INITRD_AT, request.initrd_end = INITRD_AT + size;

  printf("%s: booting\n", source);
  boot(&request);
}
