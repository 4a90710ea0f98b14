// Offsets in the PFPU's block of registers.
export const PFPU_CTL = 0x00;
export const PFPU_MESHBASE = 0x04;
export const PFPU_HMESHLAST = 0x08;
export const PFPU_VMESHLAST = 0x0c;
export const PFPU_CODEPAGE = 0x10;
export const PFPU_VERTICES = 0x14;
export const PFPU_COLLISIONS = 0x18;
export const PFPU_STRAYWRITES = 0x1c;
export const PFPU_LASTDMA = 0x20;
export const PFPU_PC = 0x24;
/** Each of these is also the address bit that selects its window. */
export const PFPU_DREGBASE = 0x400;
export const PFPU_CODEBASE = 0x800;

export const PFPU_CTL_START = 1;
export const PFPU_CTL_BUSY = 1;
