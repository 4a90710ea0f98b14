#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The BIOS lives here, so whatever it loads must end below. */
extern char _start[];
#define LOAD_LIMIT ((uint32_t)_start)

/* Where a program starts, and what a Linux kernel gets besides; those are 0 if unused. */
struct boot_request {
  uint32_t entry, command_line, initrd_start, initrd_end;
};

_Noreturn void boot(const struct boot_request *request);

enum { FILE_MISSING = -1, FILE_FAILED = -2 };

/* Returns the size that it loaded. For FILE_FAILED it has said why. */
typedef int file_loader(const char *name, void *target, size_t capacity);

/* These return only if they cannot boot, after saying why. */
void boot_from_files(const char *source, file_loader *load);
void boot_from_flash(void);
void boot_from_card(void);
void boot_from_network(void);
void boot_from_serial(void);

/* Says why, if it fails. */
bool mount_card(void);
file_loader load_from_card;

/* Unpacks the .lzma format. False if the data is damaged or does not fit. */
bool lzma_unpack(const uint8_t *packed, size_t length, uint8_t *target, size_t capacity);

void show_splash(void);
_Noreturn void run_shell(void);
