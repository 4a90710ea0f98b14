/* A program at the start of SDRAM, where the BIOS and `mistdeck run` put it. */
MEMORY {
  /* The last 2 MiB hold the BIOS with its splash, and above it the stack. */
  sdram : ORIGIN = 0x40000000, LENGTH = 126M
}
REGION_ALIAS("storage", sdram)

ENTRY(_start)

SECTIONS {
  INCLUDE firmware/lib/sections.ld
}
