/* A BIOS with a planted bug: it sets up a stack before the SDRAM. Run it with --bios. */
	.section .reset, "ax", @progbits
	.global	_start
_start:
	xor	r0, r0, r0
	mvhi	sp, 0x4800
	sw	(sp + -4), ra
1:	bi	1b
