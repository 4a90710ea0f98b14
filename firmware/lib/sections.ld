/* What a program has in the region `sdram`. Its image is kept in the region `storage`. */
.text : {
  KEEP(*(.vectors))
  *(.text .text.*)
  *(.rodata .rodata.*)
} > sdram AT> storage

.data : ALIGN_WITH_INPUT {
  *(.data .data.* .sdata .sdata.*)
  . = ALIGN(4);
  image_end = .;
} > sdram AT> storage

.bss (NOLOAD) : ALIGN(32) {
  bss_start = .;
  *(.bss .bss.* .sbss .sbss.* COMMON)
  . = ALIGN(32);
  bss_end = .;
} > sdram AT> sdram

.noinit (NOLOAD) : ALIGN(32) {
  *(.noinit)
  . = ALIGN(32);
  heap_start = .;
} > sdram AT> sdram

heap_end = ORIGIN(sdram) + LENGTH(sdram);
stack_top = 0x48000000;
