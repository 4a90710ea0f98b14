/* Prints what the board says about itself. */
#include <board/system.h>
#include <stdio.h>

int main(void) {
  uint32_t identity = SYSTEM->identity;
  printf("Hello from board %c%c, SoC %u.%u, at %u MHz\n", identity >> 8 & 0xff, identity & 0xff,
         identity >> 28, identity >> 24 & 15, SYSTEM->frequency / 1000000);
  return 0;
}
