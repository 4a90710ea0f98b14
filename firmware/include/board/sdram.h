/* HPDMC, the DDR SDRAM controller. The BIOS starts it (bios/start.S); programs leave it alone. */
#pragma once

#define SDRAM_CONTROLLER 0xe0002000

/* Register offsets, usable from assembly. */
#define SDRAM_SYSTEM 0x0
#define SDRAM_COMMAND 0x4 /* in manual mode, each write is one command to the chips */
#define SDRAM_TIMING 0x8  /* tRP 2..0, tRCD 5..3, CL3 6, tREFI 17..7, tRFC 21..18, tWR 23..22 */
#define SDRAM_DELAY 0xc   /* the delay line on the data inputs */

#define SDRAM_SYSTEM_MANUAL 1
#define SDRAM_SYSTEM_RESET 2
#define SDRAM_SYSTEM_CLOCK_ENABLE 4

/* A command is CS, WE, CAS and RAS in bits 0..3, then 13 address bits and the bank. */
#define SDRAM_PRECHARGE_ALL (0xb | (0x400 << 4))
#define SDRAM_REFRESH 0xd
#define SDRAM_LOAD_MODE(bank, value) (0xf | ((value) << 4) | ((bank) << 17))

#define SDRAM_DELAY_RESET 1
#define SDRAM_DELAY_STEP 2
#define SDRAM_DELAY_LONGER 4
#define SDRAM_DELAY_CALIBRATE 8
