/*
 * The Ethernet MAC: two receive slots and a transmit buffer of 2 KiB each. The hardware moves raw
 * bytes; preamble, padding and CRC are the driver's work, and no address is filtered.
 */
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct ethernet_slot {
  uint32_t state;
  uint32_t length;
};

struct ethernet_registers {
  uint32_t phy_reset;
  uint32_t mdio;
  struct ethernet_slot slots[2];
  uint32_t send_length; /* a write starts the frame; 0 again, with IRQ_ETHERNET_TX, once sent */
};

#define ETHERNET ((volatile struct ethernet_registers *)0xe0008000)
#define ETHERNET_SLOT_BUFFER(slot) ((uint8_t *)0xb0000000 + 0x800 * (slot))
#define ETHERNET_SEND_BUFFER ((uint8_t *)0xb0001000)

/* A slot's state. IRQ_ETHERNET_RX is high while either is FULL. */
enum { ETHERNET_SLOT_OFF, ETHERNET_SLOT_READY, ETHERNET_SLOT_FULL };

/* mdio */
enum { MDIO_OUT = 1, MDIO_IN = 2, MDIO_DRIVE = 4, MDIO_CLOCK = 8 };

enum phy_register { PHY_CONTROL, PHY_STATUS, PHY_ID_HIGH, PHY_ID_LOW };
enum { PHY_STATUS_LINK_UP = 4 };

/* From the destination address to the end of the payload. */
#define ETHERNET_MAX_FRAME 1514

void ethernet_init(void);

/* Waits for the frame before it, then starts this one. False if it is too long. */
bool ethernet_send(const void *frame, size_t length);

bool ethernet_has_frame(void);

/*
 * Copies the next frame with a good CRC into a buffer of ETHERNET_MAX_FRAME bytes, fastest if that
 * is word-aligned. Returns its length, or 0 if there is none.
 */
size_t ethernet_receive(void *frame);

/* These use timer 1. */
uint16_t phy_read(unsigned index);
void phy_write(unsigned index, uint16_t value);
