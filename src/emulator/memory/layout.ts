// The one WebAssembly.Memory that the JIT, the TMU kernels and compiled microcode share.

export const SDRAM_SIZE = 128 * 1024 * 1024;
export const SDRAM_MASK = SDRAM_SIZE - 1;

/** Each flag of the code map covers 2^this bytes of SDRAM. */
export const CODE_LINE_BITS = 6;

const MIB = 1024 * 1024;

/** Byte offsets of each unit's private area. SDRAM itself starts at 0. */
export const HostArea = {
  /**
   * Padding comes first, so that a wide load at SDRAM's edge stays in unused memory. A host's load
   * waits for a store with the same low 12 address bits, so the registers, a guest's stack at the
   * top of a page and its flags in the code map are each given other ones.
   */
  cpu: SDRAM_SIZE + 0x1a00,
  jitEntries: SDRAM_SIZE + 1 * MIB,
  codeMap: SDRAM_SIZE + 2 * MIB - 0x200,
  pfpu: SDRAM_SIZE + 4 * MIB,
  tmu: SDRAM_SIZE + 5 * MIB,
  textureCore: SDRAM_SIZE + 9 * MIB,
  end: SDRAM_SIZE + 10 * MIB,
} as const;

/** The memory's fixed size, in WebAssembly's pages of 64 KiB. */
export const MEMORY_PAGES = HostArea.end / 65536;
