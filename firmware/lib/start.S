/* The exception vectors, and the way into main(). */

/* Each vector is eight instructions long. */
.macro fault number
	mvi	r1, \number
	mv	r2, ea
	bi	report_exception
	.balign	32
.endm

/* The registers that a C function may change. */
.macro each_scratch_register operation
	.set	slot, 4
	.irp	register, r1, r2, r3, r4, r5, r6, r7, r8, r9, r10, ra, ea
	\operation \register
	.set	slot, slot + 4
	.endr
.endm
.macro save register
	sw	(sp + slot), \register
.endm
.macro restore register
	lw	\register, (sp + slot)
.endm

	.section .vectors, "ax", @progbits
	.global	_start
	.type	_start, @function
_start:
	/* r0 is an ordinary register, which the tools expect to hold zero. */
	xor	r0, r0, r0
	wcsr	IE, r0
	wcsr	IM, r0
	mvhi	r5, hi(_start)
	ori	r5, r5, lo(_start)
	wcsr	EBA, r5
	bi	start_program
	.balign	32
	fault	1
	fault	2
	fault	3
	fault	4
	fault	5
	bi	interrupt_entry
	.balign	32
	fault	7
	.size	_start, . - _start

	.type	interrupt_entry, @function
interrupt_entry:
	addi	sp, sp, -48
	each_scratch_register save
	calli	irq_dispatch
	each_scratch_register restore
	addi	sp, sp, 48
	eret
	.size	interrupt_entry, . - interrupt_entry

/* r1 to r3 go to main() as the BIOS left them: command line, start and end of the initrd. */
	.type	start_program, @function
start_program:
	mvhi	sp, hi(stack_top - 4)
	ori	sp, sp, lo(stack_top - 4)
	mvhi	r5, hi(bss_start)
	ori	r5, r5, lo(bss_start)
	mvhi	r6, hi(bss_end)
	ori	r6, r6, lo(bss_end)
	be	r5, r6, 2f
1:	.irp	offset, 0, 4, 8, 12, 16, 20, 24, 28
	sw	(r5 + \offset), r0
	.endr
	addi	r5, r5, 32
	bne	r5, r6, 1b
2:	mvi	r5, 1
	wcsr	IE, r5
	calli	main
	calli	exit
	.size	start_program, . - start_program
