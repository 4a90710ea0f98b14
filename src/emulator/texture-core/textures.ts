// The six textures: from a point of the texture space to an entry of the colour tables.
// A level is a place in a table, in 16ths of an entry.
import { TEXEL_FRACTION_BITS } from './instructions';
import { fractalSum, random, scale, turbulence } from './noise';
import { type Settings, TABLE_ENTRIES, TEXTURES } from './registers';

type Texture = (settings: Settings, u: number, v: number, w: number) => number;

const LAST_ENTRY = TABLE_ENTRIES - 1;
const LAST_TEXEL = 511;

const signed = (coordinate: number): number => (coordinate << 16) >> 16;
const levelOf = ({ gain, bias }: Settings, fractal: number): number =>
  scale(fractal, gain << 6) + (bias << 4);
const wrapped = (level: number): number => (level >> 4) & LAST_ENTRY;
const clamped = (level: number): number => Math.min(Math.max(level >> 4, 0), LAST_ENTRY);

const marble: Texture = (settings, u, v, w) =>
  wrapped(levelOf(settings, turbulence(u, v, w)) + (v >> 3));

/** The trunk's axis is at u = v = 0, and its rings are (u^2 + v^2) / 16 in texels. */
const wood: Texture = (settings, u, v, w) => {
  const rings = 2 * (scale(signed(u), signed(u)) + scale(signed(v), signed(v)));
  const taper = scale(signed(w), settings.slope << 4);
  return wrapped(levelOf(settings, turbulence(u, v, w)) + rings + taper);
};

/** Which brick a coordinate lies in along one axis, and whether it lies in the mortar round it. */
function placeInWall(
  coordinate: number,
  size: number,
  mortar: number,
  isShifted: boolean,
): { index: number; isMortar: boolean } {
  const pitch = Math.max(size + 2 * mortar, 1);
  const texel = ((coordinate >> TEXEL_FRACTION_BITS) + (isShifted ? pitch >> 1 : 0)) & LAST_TEXEL;
  const within = texel % pitch;
  return { index: Math.floor(texel / pitch), isMortar: within < mortar || within >= mortar + size };
}

const brick: Texture = (settings, u, v, w) => {
  const { brickWidth, brickHeight, brickDepth, mortarWidth, mortarHeight } = settings;
  const course = placeInWall(v, brickHeight, mortarHeight, false);
  const isShifted = course.index % 2 === 0;
  const across = placeInWall(u, brickWidth, mortarWidth, isShifted);
  const into = brickDepth
    ? placeInWall(w, brickDepth, mortarWidth, isShifted)
    : { index: 0, isMortar: false };
  const level = levelOf(settings, turbulence(u, v, w));
  if (course.isMortar || across.isMortar || into.isMortar) return TABLE_ENTRIES + clamped(level);
  const tone = random(across.index, course.index, into.index);
  return clamped(level + ((tone * settings.brickVariety) >> 3));
};

const fog: Texture = (settings, u, v, w) =>
  clamped(Math.abs(levelOf(settings, fractalSum(u, v, w))));

const cloud: Texture = (settings, u, v, w) => {
  const entry = clamped(levelOf(settings, fractalSum((2 * u) & 0xffff, v, w)));
  return entry > settings.cutoff ? entry : 0;
};

/** e^-x, where 32768 is 1: four terms of the series for a quarter of x, squared twice. */
export function decay(x: number): number {
  const quarter = x >> 2;
  const inner = 0x4000 - scale(quarter, Math.round(0x8000 / 6));
  const root = 0x7fff - scale(quarter, 0x7fff - scale(quarter, inner));
  return scale(scale(root, root), scale(root, root));
}

/** The flames stand on v = 0, and are mirrored below it. */
const fire: Texture = (settings, u, v, w) => {
  const height = signed(v) < 0 ? ~signed(v) : v;
  const fractal = fractalSum(u, (decay(height) + settings.rise) & 0xffff, w);
  return clamped(levelOf(settings, fractal) - scale(height, settings.slope << 4));
};

const BY_NAME = { marble, wood, brick, fog, cloud, fire };
const BY_NUMBER: readonly Texture[] = TEXTURES.map((name) => BY_NAME[name]);

/** The two numbers that name no texture give the first entry. */
export function entryAt(settings: Settings, u: number, v: number, w: number): number {
  return BY_NUMBER.at(settings.texture)?.(settings, u, v, w) ?? 0;
}
