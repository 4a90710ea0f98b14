// The built-in per-frame variables of both dialects. A variable's slot is its place in BUILT_INS.
// To add one, add a row: the compiler, the editor's lists and the firmware's header all follow.
import { SOLID_VARIABLES } from './solids';

export type Dialect = 'fnp' | 'milk';

export interface BuiltIn {
  /** The dialect-neutral name that the firmware knows the slot by. */
  readonly id: string;
  readonly description: string;
  /** The firmware writes it before each frame; all the others return to their initial value. */
  readonly input?: true;
  /** Per-vertex code starts from the per-frame value. */
  readonly perVertex?: true;
  /** The value when a patch gives none, or when its dialect lacks the variable. */
  readonly initial: number;
  /** Its names in .fnp, if it has any. */
  readonly fnp?: readonly string[];
  /** Its name in .milk equations, if it has one. */
  readonly milk?: string;
  /** The .milk key that sets its initial value. */
  readonly milkKey?: string;
  readonly milkInitial?: number;
}

type Extras = Partial<BuiltIn>;

const hidden = (id: string, initial: number, description: string, more?: Extras): BuiltIn => ({
  id,
  initial,
  description,
  ...more,
});
const both: typeof hidden = (id, initial, description, more) =>
  hidden(id, initial, description, { fnp: [id], milk: id, milkKey: id, ...more });
const fnpOnly: typeof hidden = (id, initial, description, more) =>
  hidden(id, initial, description, { fnp: [id], ...more });
const milkOnly: typeof hidden = (id, initial, description, more) =>
  hidden(id, initial, description, { milk: id, ...more });

const INPUT: Extras = { input: true, perVertex: true, milkKey: undefined };
const MOTION: Extras = { perVertex: true };

/** .fnp equations use MilkDrop's file key; `alsoId` where they know the short name too. */
const keyed = (key: string, milkInitial?: number, alsoId?: string): Extras => ({
  fnp: alsoId ? [alsoId, key] : [key],
  milkKey: key,
  milkInitial,
});

const numbered = (count: number, make: (n: number) => BuiltIn | BuiltIn[]): BuiltIn[] =>
  Array.from({ length: count }, (_, index) => make(index + 1)).flat();

const colour = (prefix: string, what: string, initial: number, milkInitial: number): BuiltIn[] =>
  ['red', 'green', 'blue'].map((channel) =>
    both(`${prefix}_${channel[0]}`, initial, `${what}: ${channel}, 0 to 1`, { milkInitial }),
  );

export const BUILT_INS: readonly BuiltIn[] = [
  both('time', 0, 'Seconds since the show began', INPUT),
  both('frame', 0, 'Frames since the show began', INPUT),
  both('bass', 0, 'Loudness of the low band', INPUT),
  both('mid', 0, 'Loudness of the middle band', INPUT),
  both('treb', 0, 'Loudness of the high band', INPUT),
  both('bass_att', 0, 'bass, smoothed over time', INPUT),
  both('mid_att', 0, 'mid, smoothed over time', INPUT),
  both('treb_att', 0, 'treb, smoothed over time', INPUT),
  milkOnly('fps', 0, 'Frames a second', INPUT),
  milkOnly('progress', 0, "How much of this preset's turn has passed, 0 to 1", INPUT),
  milkOnly('meshx', 0, 'Mesh cells across', INPUT),
  milkOnly('meshy', 0, 'Mesh cells down', INPUT),
  milkOnly('pixelsx', 0, 'Width of the picture in pixels', INPUT),
  milkOnly('pixelsy', 0, 'Height of the picture in pixels', INPUT),
  milkOnly('aspectx', 0, 'Height over width on an upright picture, otherwise 1', INPUT),
  milkOnly('aspecty', 0, 'Width over height on a wide picture, otherwise 1', INPUT),
  hidden('texture_width', 0, 'Width of the feedback texture in texels', INPUT),
  hidden('texture_height', 0, 'Height of the feedback texture in texels', INPUT),
  ...numbered(8, (n) => fnpOnly(`idmx${n}`, 0, `DMX input ${n}, 0 to 1`, INPUT)),
  ...numbered(4, (n) => fnpOnly(`osc${n}`, 0, `OSC variable ${n}`, INPUT)),

  both('zoom', 1, 'Zoom each frame: above 1 moves inward', MOTION),
  milkOnly('zoomexp', 1, 'How zoom grows with radius', { ...MOTION, milkKey: 'fZoomExponent' }),
  both('rot', 0, 'Rotation each frame, in radians', MOTION),
  both('warp', 0, 'Strength of the rippling distortion', { ...MOTION, milkInitial: 1 }),
  both('cx', 0.5, 'Centre of rotation and stretch: 0 left, 1 right', MOTION),
  both('cy', 0.5, 'Centre of rotation and stretch: 0 top, 1 bottom', MOTION),
  both('dx', 0, 'Movement to the right each frame', MOTION),
  both('dy', 0, 'Movement downward each frame', MOTION),
  both('sx', 1, 'Horizontal stretch each frame', MOTION),
  both('sy', 1, 'Vertical stretch each frame', MOTION),
  hidden('warp_speed', 0, 'Speed of the ripples', { ...MOTION, ...keyed('fWarpAnimSpeed', 1) }),
  hidden('warp_scale', 1, 'Size of the ripples', { ...MOTION, ...keyed('fWarpScale') }),
  both('decay', 1, 'Brightness kept from the last frame, 0 to 1', keyed('fDecay', 0.98, 'decay')),
  both('wrap', 0, 'Not 0: what leaves one edge enters at the other', keyed('bTexWrap', 1)),

  both('wave_mode', 1, 'Shape of the waveform', keyed('nWaveMode', 0, 'wave_mode')),
  hidden('wave_scale', 1, 'Height of the waveform', keyed('fWaveScale', 1, 'wave_scale')),
  both('wave_x', 0.5, 'Horizontal position of the waveform, 0 to 1'),
  both('wave_y', 0.5, 'Vertical position of the waveform, 0 to 1'),
  ...colour('wave', 'Waveform', 1, 1),
  both('wave_a', 1, 'Waveform: opacity, 0 to 1', keyed('fWaveAlpha', 0.8, 'wave_a')),
  both(
    'wave_additive',
    0,
    'Not 0: the wave adds light',
    keyed('bAdditiveWaves', 0, 'wave_additive'),
  ),
  both('wave_usedots', 0, 'Not 0: dots, not lines', keyed('bWaveDots', 0, 'wave_usedots')),
  both('wave_brighten', 0, 'Not 0: full colour', keyed('bMaximizeWaveColor', 1, 'wave_brighten')),
  both('wave_thick', 0, 'Not 0: thick lines', keyed('bWaveThick', 0, 'wave_thick')),
  milkOnly('wave_mystery', 0, 'A parameter of the wave mode, -1 to 1', { milkKey: 'fWaveParam' }),
  hidden('wave_smoothing', 0, 'Smoothing', { milkKey: 'fWaveSmoothing', milkInitial: 0.75 }),
  hidden('wave_fade', 0, 'Not 0: volume sets opacity', { milkKey: 'bModWaveAlphaByVolume' }),
  hidden('wave_fade_start', 0.75, 'Volume at which it shows', { milkKey: 'fModWaveAlphaStart' }),
  hidden('wave_fade_end', 0.95, 'Volume at which it is solid', { milkKey: 'fModWaveAlphaEnd' }),

  both('ob_size', 0, 'Outer border: thickness, 0 to 0.5', { milkInitial: 0.01 }),
  ...colour('ob', 'Outer border', 0, 0),
  both('ob_a', 0, 'Outer border: opacity, 0 to 1'),
  both('ib_size', 0, 'Inner border: thickness, 0 to 0.5', { milkInitial: 0.01 }),
  ...colour('ib', 'Inner border', 0, 0.25),
  both('ib_a', 0, 'Inner border: opacity, 0 to 1'),

  both('mv_x', 16, 'Motion vectors: columns', keyed('nMotionVectorsX', 12)),
  both('mv_y', 12, 'Motion vectors: rows', keyed('nMotionVectorsY', 9)),
  both('mv_dx', 0.02, 'Motion vectors: horizontal offset', { milkInitial: 0 }),
  both('mv_dy', 0.02, 'Motion vectors: vertical offset', { milkInitial: 0 }),
  both('mv_l', 1, 'Motion vectors: dot size (.fnp) or trail length (.milk)', { milkInitial: 0.9 }),
  ...colour('mv', 'Motion vectors', 0, 1),
  both('mv_a', 0, 'Motion vectors: opacity, 0 to 1'),

  both('echo_alpha', 0, 'Video echo: opacity, 0 to 1', keyed('fVideoEchoAlpha')),
  both('echo_zoom', 1, 'Video echo: zoom', keyed('fVideoEchoZoom', 2)),
  both('echo_orient', 0, 'Video echo: 1 mirrors x, 2 y, 3 both', keyed('nVideoEchoOrientation')),
  milkOnly('gamma', 1, 'Multiplies the brightness', { milkKey: 'fGammaAdj', milkInitial: 2 }),
  milkOnly('darken_center', 0, 'Not 0: dims the very centre', { milkKey: 'bDarkenCenter' }),
  milkOnly('brighten', 0, 'Not 0: lifts the dark tones', { milkKey: 'bBrighten' }),
  milkOnly('darken', 0, 'Not 0: deepens the dark tones', { milkKey: 'bDarken' }),
  milkOnly('solarize', 0, 'Not 0: favours the middle tones', { milkKey: 'bSolarize' }),
  milkOnly('invert', 0, 'Not 0: shows the negative', { milkKey: 'bInvert' }),
  hidden('hue_shader', 0, 'Strength of the drifting tint', { milkKey: 'fShader' }),
  milkOnly('monitor', 0, 'A value to watch while debugging'),

  fnpOnly('video_a', 0, 'Live video: opacity, 0 to 1'),
  ...numbered(2, (n) => [
    fnpOnly(`image${n}_a`, 0, `Image layer ${n}: opacity, 0 to 1`),
    fnpOnly(`image${n}_x`, 0.5, `Image layer ${n}: horizontal position of its centre`),
    fnpOnly(`image${n}_y`, 0.5, `Image layer ${n}: vertical position of its centre`),
    fnpOnly(`image${n}_zoom`, 1, `Image layer ${n}: size`),
    fnpOnly(`image${n}_index`, n - 1, `Image layer ${n}: which image, counted from 0`),
  ]),
  ...SOLID_VARIABLES,
  ...numbered(8, (n) => fnpOnly(`dmx${n}`, 0, `DMX output ${n}, 0 to 1`)),
  ...numbered(32, (n) =>
    milkOnly(`q${n}`, 0, 'Carries a value from the per-frame code to the other code', {
      ...MOTION,
      fnp: n <= 8 ? [`q${n}`] : undefined,
    }),
  ),
];

const SLOTS = new Map(BUILT_INS.map(({ id }, slot) => [id, slot]));

/** The slot of a built-in variable, by its dialect-neutral id. */
export function slotOf(id: string): number {
  const slot = SLOTS.get(id);
  if (slot === undefined) throw new Error(`There is no built-in variable "${id}".`);
  return slot;
}

/** What equations in `dialect` call a built-in variable; empty when they cannot reach it. */
export function namesIn(dialect: Dialect, builtIn: BuiltIn): readonly string[] {
  if (dialect === 'fnp') return builtIn.fnp ?? [];
  return builtIn.milk ? [builtIn.milk] : [];
}
