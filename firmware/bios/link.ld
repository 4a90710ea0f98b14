/* The BIOS starts in flash, and copies the rest of itself into SDRAM, which is faster. */
MEMORY {
  flash : ORIGIN = 0x00860000, LENGTH = 128K
  sdram : ORIGIN = 0x47e00000, LENGTH = 1M
}
REGION_ALIAS("storage", flash)

ENTRY(reset)

SECTIONS {
  .reset : {
    KEEP(*(.reset))
    . = ALIGN(256);
    image_in_flash = .;
  } > flash

  INCLUDE firmware/lib/sections.ld
}
