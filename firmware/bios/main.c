#include "bios.h"
#include <stdio.h>

int main(void) {
  show_splash();
  puts("Mistdeck BIOS");
  boot_from_flash();
  return 1;
}
