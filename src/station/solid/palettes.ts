// The colour tables that Mistdeck loads into the texture core.
import { TABLE_ENTRIES } from '../../emulator/texture-core/registers';

/** Colours as 0xRRGGBB, by their entry. The first is at 0, the last at 127. */
type Gradient = Readonly<Record<number, number>>;

interface Palette {
  readonly main: Gradient;
  readonly mortar?: Gradient;
}

const DARK_MORTAR: Gradient = { 0: 0x000000, 127: 0x181820 };

/** Patches know a palette by its place here, from 1: add new ones at the end. */
// prettier-ignore
const PALETTES = {
  marble: { main: {
    0: 0xe9e6df, 18: 0xf4f2ec, 30: 0xd5d4d2, 34: 0xa9abb0, 38: 0xdddcd8, 60: 0xefece4, 76: 0xd3d0cb,
    88: 0x9a9ca3, 94: 0x484d5a, 98: 0x7d7f88, 104: 0xbfb6a6, 114: 0xe0dcd3, 127: 0xe9e6df } },
  wood: { main: {
    0: 0xc98f50, 16: 0xdcab68, 50: 0xd29a58, 84: 0xb57538, 108: 0x7f4620, 118: 0x673618,
    127: 0xbf8448 } },
  brick: {
    main: { 0: 0x4e1c16, 36: 0x86301f, 72: 0xa9492c, 104: 0xc0683c, 127: 0xcf8c5c },
    mortar: { 0: 0x77726a, 64: 0xb0aa9c, 127: 0xdcd7c9 } },
  fog: { main: { 0: 0x000000, 127: 0xffffff } },
  cloud: { main: { 0: 0x3474d4, 36: 0x3474d4, 52: 0x5c92e0, 74: 0xb4ccee, 98: 0xe8eef8, 127: 0xffffff } },
  fire: { main: {
    0: 0x000000, 14: 0x280300, 34: 0x8c1400, 56: 0xe24a04, 80: 0xff9a14, 104: 0xffdc5c,
    127: 0xfffbdc } },
  ice: { main: { 0: 0x000000, 24: 0x04123c, 56: 0x0c4ca8, 88: 0x38b8ec, 112: 0xb4f0ff, 127: 0xffffff } },
  nebula: { main: {
    0: 0x000000, 22: 0x140630, 48: 0x4c1078, 74: 0xb82884, 100: 0xff8458, 127: 0xfff0c0 } },
  jade: { main: {
    0: 0x04281e, 30: 0x0a5a40, 52: 0x2c9c70, 62: 0xb4ecd0, 70: 0x1c8058, 96: 0x063c2c, 108: 0x4cb488,
    114: 0x084430, 127: 0x04281e } },
  gold: { main: {
    0: 0x0c0c14, 36: 0x1c1c2c, 52: 0x50381c, 61: 0xe0a030, 64: 0xfff0b0, 68: 0xc08020, 78: 0x2c2020,
    104: 0x14141e, 110: 0x806028, 114: 0x14141e, 127: 0x0c0c14 } },
  neon: {
    main: { 0: 0x04020c, 70: 0x180c38, 104: 0x50148c, 127: 0xf030c0 },
    mortar: { 0: 0x0070e0, 56: 0x10d8ff, 127: 0xe0ffff } },
  rainbow: { main: {
    0: 0xff2848, 21: 0xffa018, 42: 0xb8f028, 64: 0x18e0b0, 85: 0x2870ff, 106: 0xb030f0, 127: 0xff2850 } },
} as const satisfies Record<string, Palette>;

export type PaletteName = keyof typeof PALETTES;
export const PALETTE_NAMES = Object.keys(PALETTES) as PaletteName[];

function tableOf(gradient: Gradient): number[] {
  const stops = Object.keys(gradient).map(Number);
  return Array.from({ length: TABLE_ENTRIES }, (_, entry) => {
    const next = stops.findIndex((stop) => stop >= Math.max(entry, 1));
    const [from, to] = [stops[next - 1], stops[next]];
    return [16, 8, 0].reduce((colour, shift) => {
      const [first, last] = [from, to].map((stop) => (gradient[stop] >> shift) & 255);
      return (
        colour | (Math.round(first + ((last - first) * (entry - from)) / (to - from)) << shift)
      );
    }, 0);
  });
}

/** Both of the core's tables: the main one, then the mortar's. */
export function coloursOf(name: PaletteName): number[] {
  const { main, mortar = DARK_MORTAR }: Palette = PALETTES[name];
  return [...tableOf(main), ...tableOf(mortar)];
}
