/* The shell's commands. They keep the names that owners of the board know. */
#include "bios.h"
#include "shell.h"
#include <board/ethernet.h>
#include <board/memory.h>
#include <board/system.h>
#include <crc.h>
#include <fat.h>
#include <stdio.h>
#include <string.h>

#define COMMAND(name) static void name(const struct argument *argument __attribute__((unused)))

enum { ROW_SIZE = 16 };

static uint32_t number_or(const struct argument *argument, uint32_t otherwise) {
  return argument->text ? argument->number : otherwise;
}

/* Registers want whole words, and must not be read through the cache. */
static volatile uint32_t *word_at(uint32_t address) {
  return (volatile uint32_t *)((address & ~3u) | UNCACHED_BIT);
}

static void print_row(uint32_t address, unsigned words) {
  char text[ROW_SIZE + 1] = {0};
  printf("%08x ", address);
  for (unsigned i = 0; i < words; i++) {
    uint32_t word = word_at(address)[i];
    printf(" %08x", word);
    memcpy(text + 4 * i, &word, 4);
  }
  for (unsigned i = 0; i < 4 * words; i++)
    if (text[i] < ' ' || text[i] > '~') text[i] = '.';
  printf("  %s\n", text);
}

COMMAND(read_memory) {
  uint32_t address = argument[0].number & ~3u, length = number_or(&argument[1], 4);
  for (; length > ROW_SIZE; length -= ROW_SIZE, address += ROW_SIZE) print_row(address, ROW_SIZE / 4);
  print_row(address, (length + 3) / 4);
}

COMMAND(write_memory) {
  for (uint32_t i = 0; i < number_or(&argument[2], 1); i++) word_at(argument[0].number)[i] = argument[1].number;
  cache_invalidate_data();
}

COMMAND(copy_memory) {
  for (uint32_t i = 0; i < number_or(&argument[2], 1); i++)
    word_at(argument[0].number)[i] = word_at(argument[1].number)[i];
  cache_invalidate_data();
}

COMMAND(print_crc) {
  printf("%08x\n", crc32((void *)(argument[0].number | UNCACHED_BIT), argument[1].number));
}

static bool print_file(const struct fat_file *file, void *context __attribute__((unused))) {
  printf("%-12s %10u\n", file->name, file->size);
  return false;
}

COMMAND(list_files) {
  if (mount_card()) fat_each_file(print_file, 0);
}

COMMAND(load_file) {
  uint32_t address = number_or(&argument[1], SDRAM_BASE);
  if (address < SDRAM_BASE || address >= LOAD_LIMIT) {
    printf("The address must be from 0x%x to 0x%x\n", SDRAM_BASE, LOAD_LIMIT - 1);
  } else if (mount_card()) {
    int size = load_from_card(argument[0].text, (void *)address, LOAD_LIMIT - address);
    if (size == FILE_MISSING) printf("Card: no %s\n", argument[0].text);
    if (size >= 0) printf("%d bytes at 0x%08x\n", size, address);
  }
}

COMMAND(go) { boot(&(struct boot_request){.entry = number_or(&argument[0], SDRAM_BASE)}); }
COMMAND(flash_boot) { boot_from_flash(); }
COMMAND(card_boot) { boot_from_card(); }
COMMAND(network_boot) { boot_from_network(); }
COMMAND(serial_boot) { boot_from_serial(); }
COMMAND(read_phy) { printf("%04x\n", phy_read(argument[0].number)); }
COMMAND(write_phy) { phy_write(argument[0].number, argument[1].number); }
COMMAND(reboot) { system_reset(); }
COMMAND(reconfigure) { system_reconfigure(); }

COMMAND(version) {
  printf("SoC %08x, capabilities %08x, %u MHz\n", SYSTEM->identity, SYSTEM->capabilities, SYSTEM->frequency / 1000000);
}

COMMAND(help) {
  for (const struct shell_command *command = shell_commands; command->name; command++)
    printf("%-10s %-22s %s\n", command->name, command->usage, command->summary);
  puts("Numbers are decimal, or hexadecimal after 0x.");
}

const struct shell_command shell_commands[] = {
    {"mr", "ADDRESS [BYTES]", "show memory", read_memory},
    {"mw", "ADDRESS VALUE [WORDS]", "fill memory with a word", write_memory},
    {"mc", "TARGET SOURCE [WORDS]", "copy memory", copy_memory},
    {"crc", "ADDRESS BYTES", "the CRC-32 of memory", print_crc},
    {"ls", "", "list the memory card", list_files},
    {"load", "FILE [ADDRESS]", "load a file from the card", load_file},
    {"go", "[ADDRESS]", "start a program in memory", go},
    {"flashboot", "", "boot from flash", flash_boot},
    {"fsboot", "", "boot from the card", card_boot},
    {"netboot", "", "boot by TFTP", network_boot},
    {"serialboot", "", "boot by SFL", serial_boot},
    {"mdior", "REGISTER", "read the Ethernet PHY", read_phy},
    {"mdiow", "REGISTER VALUE", "write the Ethernet PHY", write_phy},
    {"version", "", "describe the board", version},
    {"reboot", "", "reset the board", reboot},
    {"reconf", "", "reload the FPGA", reconfigure},
    {"help", "", "this list", help},
    {0},
};
