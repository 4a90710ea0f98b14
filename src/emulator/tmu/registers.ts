export const TMU_CTL = 0x00;
export const TMU_CTL_START = 1;
export const TMU_CTL_BUSY = 1;
export const TMU_CTL_CHROMAKEY = 2;
export const TMU_CTL_ADDITIVE = 4;

/** The largest brightness and alpha: no fading, and an opaque source. */
export const FULL_LEVEL = 63;

/** The registers that follow TMU_CTL, a word apart, with the bits that each keeps. */
export const SETTINGS = [
  { name: 'meshColumns', mask: 0x7f, initial: 32 },
  { name: 'meshRows', mask: 0x7f, initial: 24 },
  { name: 'brightness', mask: 0x3f, initial: FULL_LEVEL },
  { name: 'chromaKey', mask: 0xffff, initial: 0 },
  { name: 'vertexAddress', mask: 0xffff_fff8, initial: 0 },
  { name: 'textureAddress', mask: 0x07ff_fffe, initial: 0 },
  { name: 'textureWidth', mask: 0x7ff, initial: 512 },
  { name: 'textureHeight', mask: 0x7ff, initial: 512 },
  { name: 'textureMaskX', mask: 0x3ffff, initial: 0x3ffff },
  { name: 'textureMaskY', mask: 0x3ffff, initial: 0x3ffff },
  { name: 'targetAddress', mask: 0x07ff_fffe, initial: 0 },
  { name: 'targetWidth', mask: 0x7ff, initial: 640 },
  { name: 'targetHeight', mask: 0x7ff, initial: 480 },
  { name: 'offsetX', mask: 0xfff, initial: 0, signed: true },
  { name: 'offsetY', mask: 0xfff, initial: 0, signed: true },
  { name: 'rectangleWidth', mask: 0x7ff, initial: 16 },
  { name: 'rectangleHeight', mask: 0x7ff, initial: 16 },
  { name: 'alpha', mask: 0x3f, initial: FULL_LEVEL },
] as const;

export type Settings = Record<(typeof SETTINGS)[number]['name'], number>;

export function initialSettings(): Settings {
  return Object.fromEntries(SETTINGS.map(({ name, initial }) => [name, initial])) as Settings;
}

/** What a register holds after `value` is written to it. */
export function keptBits(setting: (typeof SETTINGS)[number], value: number): number {
  return 'signed' in setting ? (value << 20) >> 20 : (value & setting.mask) >>> 0;
}
