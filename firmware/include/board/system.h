/* The system controller: buttons, LEDs, identity and reset. Its timers are in timer.h. */
#pragma once
#include <stdint.h>

struct gpio_registers {
  uint32_t inputs; /* buttons in bits 2..0, the PCB revision in bits 6..3 */
  uint32_t outputs;
  uint32_t irq_enable; /* inputs that raise IRQ_GPIO on either edge */
};

struct system_registers {
  uint32_t icap; /* the FPGA's configuration port, 16 bits at a time */
  uint32_t unused_44[3];
  uint32_t scratchpad; /* 8 bits, for the debug ROM */
  uint32_t debug_control;
  uint32_t unused_58[7];
  uint32_t frequency;    /* of the system clock, in Hz */
  uint32_t capabilities; /* one bit for each optional core */
  uint32_t identity;     /* SoC version in the high half, "M1" in the low; a write resets */
};

#define GPIO ((volatile struct gpio_registers *)0xe0001000)
#define SYSTEM ((volatile struct system_registers *)0xe0001040)

enum { BUTTON_1 = 1, BUTTON_2 = 2, BUTTON_3 = 4, BUTTONS = 7 };
enum { LED_1 = 1, LED_2 = 2 };

/* icap: READY on a read; on a write, the other two are active low. */
enum { ICAP_READY = 1, ICAP_DESELECT = 0x10000, ICAP_READ = 0x20000 };

/* debug_control. The lock holds until reset. Bus errors trap accesses to the lowest 256 KiB. */
enum { DEBUG_LOCK_ROM = 1, DEBUG_BUS_ERRORS = 2 };

/* 8 KiB of block RAM for a debug monitor. The lock protects its lower half. */
#define DEBUG_ROM ((volatile uint32_t *)0x90000000)

/* Resets the CPU and every core. SDRAM and flash keep their contents. */
_Noreturn void system_reset(void);

/* Has the FPGA load its configuration again. */
_Noreturn void system_reconfigure(void);
