/* UDP on one local network. While it is polled it also answers ARP and ping. */
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define IP_ADDRESS(a, b, c, d) ((uint32_t)(a) << 24 | (b) << 16 | (c) << 8 | (d))
#define UDP_MAX_PAYLOAD 1472

struct udp_datagram {
  uint32_t remote_address;
  uint16_t remote_port, local_port;
  const uint8_t *payload;
  size_t length;
};

/* Starts the MAC, with the board's own Ethernet address from flash. */
void udp_init(uint32_t address);

/* Handles at most one frame. A datagram's payload is valid until the next call of either. */
bool udp_receive(struct udp_datagram *datagram);

/* For a new peer it first waits for ARP, on timer 1, and drops what arrives meanwhile. */
bool udp_send(const struct udp_datagram *datagram);
