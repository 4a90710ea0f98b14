ENTRY(_start)

SECTIONS {
  .reset 0x00860000 : { KEEP(*(.reset)) }
}
