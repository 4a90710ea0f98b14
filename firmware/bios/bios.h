#pragma once
#include <stdint.h>

/* Where a program goes, and what a Linux kernel gets besides; all are 0 but `entry` if unused. */
struct boot_request {
  uint32_t entry, command_line, initrd_start, initrd_end;
};

_Noreturn void boot(const struct boot_request *request);

/* Returns only if it cannot boot, after saying why. */
void boot_from_flash(void);

void show_splash(void);
