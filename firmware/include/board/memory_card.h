/*
 * The SD card slot. The controller is two shift registers, one for the command line and one for
 * the four data lines. The card's clock stops while an enabled one waits for the CPU.
 */
#pragma once
#include <stdbool.h>
#include <stdint.h>

struct memory_card_registers {
  uint32_t divider; /* the card's clock is 40 MHz / (divider + 1) */
  uint32_t enabled;
  uint32_t pending; /* a sender is busy, or a receiver is full; write a one to empty that */
  uint32_t started; /* a receiver has seen a start bit; write a one to wait for the next */
  uint32_t command; /* 8 bits */
  uint32_t data;
};

#define MEMORY_CARD ((volatile struct memory_card_registers *)0xe0004000)

/* enabled, pending */
enum { CARD_SEND_COMMAND = 1, CARD_RECEIVE_COMMAND = 2, CARD_SEND_DATA = 4, CARD_RECEIVE_DATA = 8 };

/* started */
enum { CARD_COMMAND_STARTED = 1, CARD_DATA_STARTED = 2 };

#define CARD_BLOCK_SIZE 512

union card_block {
  uint8_t bytes[CARD_BLOCK_SIZE];
  uint32_t words[CARD_BLOCK_SIZE / 4];
};

/* For cards of any capacity. These use timer 1, and return false if there is no card or it fails. */
bool card_init(void);
bool card_read(uint32_t number, union card_block *block);
bool card_write(uint32_t number, const union card_block *block);
