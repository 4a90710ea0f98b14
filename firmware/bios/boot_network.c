#include "bios.h"
#include <stdio.h>
#include <tftp.h>
#include <udp.h>

/* The addresses that a Milkymist One has always used. */
#define BOARD_ADDRESS IP_ADDRESS(192, 168, 0, 42)
#define SERVER_ADDRESS IP_ADDRESS(192, 168, 0, 14)

static int load_from_server(const char *name, void *target, size_t capacity) {
  int size = tftp_read(SERVER_ADDRESS, name, target, capacity);
  if (size >= 0) return size;
  if (size == TFTP_REFUSED) return FILE_MISSING;
  if (size == TFTP_TOO_LARGE) printf("Network: %s is larger than %u bytes\n", name, capacity);
  else puts("Network: no answer from 192.168.0.14");
  return FILE_FAILED;
}

void boot_from_network(void) {
  udp_init(BOARD_ADDRESS);
  boot_from_files("Network", load_from_server);
}
