/* The RC5 remote control receiver. IRQ_INFRARED comes with each code, every 114 ms of a press. */
#pragma once
#include <stdint.h>

/* The last code: the 13 bits that follow the first start bit. */
#define INFRARED_CODE (*(volatile const uint32_t *)0xe000e000)

/* Bit 12 is the second start bit; extended RC5 clears it for commands 64 to 127. */
#define RC5_COMMAND(code) (((code) & 0x3f) | (~(code) >> 6 & 0x40))
#define RC5_ADDRESS(code) ((code) >> 6 & 0x1f)
/* Changes with each new press, and stays the same while a key is held. */
#define RC5_TOGGLE(code) ((code) >> 11 & 1)
