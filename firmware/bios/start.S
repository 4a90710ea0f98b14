/* From the reset vector to C. Until the SDRAM runs there is no stack. */
#include <board/sdram.h>

/* The chips' mode register: bursts of 8, CAS latency 2. */
#define MODE 0x023
#define MODE_RESET_DLL 0x100
/* Steps of input delay that put the sampling point in the middle of the data on this board. */
#define INPUT_DELAY_STEPS 19
#define TIMER1 0xe0001020

.macro load register, value
	mvhi	\register, hi(\value)
	ori	\register, \register, lo(\value)
.endm

/* Writes a register of the controller, then waits for some cycles of the board's clock. */
.macro send offset, value, cycles
	load	r1, \value
	sw	(r10 + \offset), r1
	mvi	r1, \cycles
	calli	wait
.endm

	.section .reset, "ax", @progbits
	.global	reset
reset:
	xor	r0, r0, r0
	wcsr	IE, r0
	load	r10, SDRAM_CONTROLLER
	load	r11, TIMER1

	/* JEDEC's power-up sequence for DDR SDRAM; the first wait is 200 us. */
	send	SDRAM_SYSTEM, (SDRAM_SYSTEM_MANUAL | SDRAM_SYSTEM_RESET | SDRAM_SYSTEM_CLOCK_ENABLE), 16000
	send	SDRAM_COMMAND, SDRAM_PRECHARGE_ALL, 2
	send	SDRAM_COMMAND, SDRAM_LOAD_MODE(1, 0), 2
	send	SDRAM_COMMAND, SDRAM_LOAD_MODE(0, MODE | MODE_RESET_DLL), 200
	send	SDRAM_COMMAND, SDRAM_PRECHARGE_ALL, 2
	send	SDRAM_COMMAND, SDRAM_REFRESH, 8
	send	SDRAM_COMMAND, SDRAM_REFRESH, 8
	send	SDRAM_COMMAND, SDRAM_LOAD_MODE(0, MODE), 200
	send	SDRAM_SYSTEM, SDRAM_SYSTEM_CLOCK_ENABLE, 2

	/* The delay lines calibrate on data edges. Two addresses that share an L2 line make some. */
	send	SDRAM_DELAY, SDRAM_DELAY_CALIBRATE, 2
	load	r2, _start
	mvi	r3, 256
	mvi	r4, -1
1:	sw	(r2 + 0), r4
	sw	(r2 + 16384), r0
	addi	r3, r3, -1
	bne	r3, r0, 1b
	send	SDRAM_DELAY, SDRAM_DELAY_RESET, 800
	mvi	r3, INPUT_DELAY_STEPS
1:	send	SDRAM_DELAY, (SDRAM_DELAY_STEP | SDRAM_DELAY_LONGER), 2
	addi	r3, r3, -1
	bne	r3, r0, 1b

	load	r3, image_in_flash
	load	r4, image_end
	mv	r5, r2
1:	lw	r1, (r3 + 0)
	addi	r3, r3, 4
	addi	r5, r5, 4
	sw	(r5 + -4), r1
	bne	r5, r4, 1b
	b	r2

/* Counts r1 cycles on timer 1, so that a faster CPU waits just as long. */
wait:
	sw	(r11 + 8), r0
	sw	(r11 + 4), r1
	mvi	r1, 1
	sw	(r11 + 0), r1
1:	lw	r1, (r11 + 0)
	bne	r1, r0, 1b
	ret
