export const TEX_CTL = 0x00;
export const TEX_CTL_START = 1;
export const TEX_CTL_BUSY = 1;
export const TEX_IDENTITY = 0x04;
/** "TEX1". */
export const IDENTITY = 0x5445_5831;
/** The address of the frame buffer that is not being drawn on. */
export const TEX_FRONT = 0x08;
export const TEX_SETTINGS = 0x0c;
/** Two colour tables, one after the other. The second is the mortar's. */
export const TEX_COLOURS = 0x400;

export const TABLE_ENTRIES = 128;
/** In a colour, above red, green and blue: the pixel gets the background's colour. */
export const COLOUR_HOLE = 0x100_0000;
export const COLOUR_MASK = 0x1ff_ffff;

export const OPTION_DITHER = 1;
/** No pixel but a hole is given the background's colour, so the TMU can key that colour out. */
export const OPTION_KEYED = 2;

/** By their number in the `texture` register. */
export const TEXTURES = ['marble', 'wood', 'brick', 'fog', 'cloud', 'fire'] as const;
export type TextureName = (typeof TEXTURES)[number];

/** The registers from TEX_SETTINGS on, a word apart, with the bits that each keeps. */
export const SETTINGS = [
  { name: 'listAddress', mask: 0xffff_fffc },
  { name: 'listLength', mask: 0xf_ffff },
  { name: 'bufferA', mask: 0x07ff_fffe },
  { name: 'bufferB', mask: 0x07ff_fffe },
  { name: 'width', mask: 0x7ff },
  { name: 'height', mask: 0x7ff },
  { name: 'background', mask: 0xffff },
  { name: 'options', mask: 3 },
  { name: 'texture', mask: 7 },
  { name: 'gain', mask: 0x1ff },
  { name: 'bias', mask: 0x3ff, signed: true },
  { name: 'slope', mask: 0x1ff },
  { name: 'cutoff', mask: 0x7f },
  { name: 'rise', mask: 0xffff },
  { name: 'brickWidth', mask: 0xff },
  { name: 'brickHeight', mask: 0xff },
  { name: 'brickDepth', mask: 0xff },
  { name: 'mortarWidth', mask: 0x3f },
  { name: 'mortarHeight', mask: 0x3f },
  { name: 'brickVariety', mask: 0x7f },
] as const;

export type Settings = Record<(typeof SETTINGS)[number]['name'], number>;

/** Every register is 0 after a reset. */
export function initialSettings(): Settings {
  return Object.fromEntries(SETTINGS.map(({ name }) => [name, 0])) as Settings;
}

/** What a register holds after `value` is written to it. */
export function keptBits(setting: (typeof SETTINGS)[number], value: number): number {
  const unused = Math.clz32(setting.mask);
  return 'signed' in setting ? (value << unused) >> unused : (value & setting.mask) >>> 0;
}
