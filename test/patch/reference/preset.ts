// A .milk preset played in double precision: its frames, mesh, shapes and waves as numbers.
import { parse, type Tree, Variables, World } from './equations';

type Values = Record<string, number>;

/** "name:key:default", where the key may be left empty if it is the name. */
const table = (rows: string) =>
  rows
    .trim()
    .split(/\s+/)
    .map((row) => row.split(':'));
const SETTINGS = table(`
  zoom::1 zoomexp:fZoomExponent:1 rot::0 warp::1 cx::.5 cy::.5 dx::0 dy::0 sx::1 sy::1
  decay:fDecay:.98 wrap:bTexWrap:1 wave_mode:nWaveMode:0 wave_x::.5 wave_y::.5
  wave_r::1 wave_g::1 wave_b::1 wave_a:fWaveAlpha:.8 wave_mystery:fWaveParam:0
  wave_additive:bAdditiveWaves:0 wave_usedots:bWaveDots:0 wave_thick:bWaveThick:0
  wave_brighten:bMaximizeWaveColor:1 ob_size::.01 ob_r::0 ob_g::0 ob_b::0 ob_a::0
  ib_size::.01 ib_r::.25 ib_g::.25 ib_b::.25 ib_a::0 mv_x:nMotionVectorsX:12 mv_y:nMotionVectorsY:9
  mv_dx::0 mv_dy::0 mv_l::.9 mv_r::1 mv_g::1 mv_b::1 echo_alpha:fVideoEchoAlpha:0
  echo_zoom:fVideoEchoZoom:2 echo_orient:nVideoEchoOrientation:0 gamma:fGammaAdj:2
  darken_center:bDarkenCenter:0 brighten:bBrighten:0 darken:bDarken:0 solarize:bSolarize:0
  invert:bInvert:0 blur1_min:b1n:0 blur2_min:b2n:0 blur3_min:b3n:0 blur1_max:b1x:1 blur2_max:b2x:1
  blur3_max:b3x:1 blur1_edge_darke:b1ed:.25`);
const SHAPE = table(`
  x::.5 y::.5 rad::.1 ang::0 tex_ang::0 tex_zoom::1 sides::4 textured::0 additive::0 num_inst::1
  thick:thickOutline:0 r::1 g::0 b::0 a::1 r2::0 g2::1 b2::0 a2::0
  border_r::1 border_g::1 border_b::1 border_a::.1`);
/** Mistdeck's own: what follows `solid1_` and `solid2_`. */
const SOLID = table(`
  a::0 additive::0 texture::0 palette::0 hue::0 shift::0 cut::0 rough::1 scale::1 u::0 v::0 w::0
  shape::0 size::1 x::.5 y::.5 z::0 rx::0 ry::0 rz::0 light::1`);
const SOLIDS = [1, 2].flatMap((n) =>
  SOLID.map(([name, ...rest]) => [`solid${n}_${name}`, ...rest]),
);
const WAVE = table('r::1 g::1 b::1 a::1 samples::512');

const series = (prefix: string, length: number) =>
  Array.from({ length }, (_, index) => `${prefix}${index + 1}`);
const [Q, T] = [series('q', 32), series('t', 8)];
const MOTION = ['zoom', 'zoomexp', 'rot', 'warp', 'cx', 'cy', 'dx', 'dy', 'sx', 'sy'];
const FIGURE_INPUTS = 'time frame fps progress bass mid treb bass_att mid_att treb_att'.split(' ');
export const INPUTS = [
  ...FIGURE_INPUTS,
  ...['meshx', 'meshy', 'pixelsx', 'pixelsy', 'aspectx', 'aspecty'],
];
const pick = (values: Values, names: string[]) =>
  Object.fromEntries(names.map((name) => [name, values[name] ?? 0]));

/** The generator of the board's init and per-frame code. */
export function seededRandom(seed: number) {
  let state = Math.imul(2 * seed + 1, 0x9e3779b1);
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 9) / 2 ** 23;
  };
}

export class PresetText {
  private readonly lines: string[][];

  constructor(text: string) {
    this.lines = [...text.matchAll(/^[ \t]*(\w+)(?:[ \t]*=| )(.*)/gm)].map(([, key, value]) => [
      key.toLowerCase(),
      value,
    ]);
  }

  number(key: string, otherwise: number) {
    const lower = key.toLowerCase();
    const value = parseFloat(this.lines.find(([name]) => name === lower)?.[1] ?? '');
    const result = Math.fround(Number.isNaN(value) ? otherwise : value);
    if (/^b[A-Z]/.test(key)) return Number(Math.abs(result) >= 1);
    return /^n[WV]/.test(key) ? Math.trunc(result) : result;
  }

  settings(rows: string[][], prefix = ''): Values {
    return Object.fromEntries(
      rows.map(([name, key, value]) => [name, this.number(prefix + (key || name), Number(value))]),
    );
  }

  code(prefix: string) {
    let code = '';
    for (let [number, at] = [1, -2]; ; number++) {
      const key = prefix + number;
      at = this.lines[at + 1]?.[0] === key ? at + 1 : this.lines.findIndex(([k]) => k === key);
      if (at < 0) return code;
      code += this.lines[at][1].replace(/^`|(\/\/|\\\\).*/g, '');
    }
  }

  block(prefix: string): Tree {
    try {
      return parse(this.code(prefix));
    } catch {
      return parse('');
    }
  }
}

interface Figure {
  variables: Variables;
  settings: Values;
  /** t1 to t8 as its init code left them. */
  kept: Values;
  perFrame: Tree;
  perPoint: Tree;
  pointVariables: Variables;
}

export class ReferencePreset {
  readonly text: PresetText;
  readonly variables: Variables;
  private readonly settings: Values;
  private readonly perFrame: Tree;
  private readonly vertex: Variables;
  private readonly waves: (Figure | null)[];
  private readonly shapes: (Figure | null)[];

  constructor(
    text: string,
    private inputs: Values,
    private readonly world = new World(),
  ) {
    const file = (this.text = new PresetText(text));
    world.version = file.number('MILKDROP_PRESET_VERSION', 100);
    [this.variables, this.vertex] = [new Variables(world), new Variables(world)];
    this.settings = file.settings([...SETTINGS, ...SOLIDS]);
    this.settings.mv_a = file.number('mv_a', file.number('bMotionVectorsOn', 0));
    this.variables.setAll({ ...this.settings, ...pick(inputs, INPUTS) });
    this.variables.run(file.block('per_frame_init_'));
    Object.assign(this.settings, this.variables.getAll(Q));
    this.perFrame = file.block('per_frame_');
    this.waves = [0, 1, 2, 3].map((index) => this.figure('wave', index, WAVE));
    this.shapes = [0, 1, 2, 3].map((index) => this.figure('shape', index, SHAPE));
  }

  frame(inputs: Values = {}) {
    this.inputs = { ...this.inputs, ...inputs };
    this.variables.setAll(this.settings);
    this.variables.setAll(pick(this.inputs, INPUTS));
    this.variables.run(this.perFrame);
    return this.variables;
  }

  /** Each vertex's place in the texture, from 0 to 1, by row from the top and then by column. */
  mesh(across: number, down: number) {
    const { vertex, inputs } = this;
    const code = this.text.block('per_pixel_');
    const [wide, high] = [1 / inputs.aspectx, 1 / inputs.aspecty];
    const time = inputs.time * this.text.number('fWarpAnimSpeed', 1);
    const density = 1 / this.text.number('fWarpScale', 1);
    const f0 = density * (11.68 + 4 * Math.cos(time * 1.413 + 10));
    const f1 = density * (8.77 + 3 * Math.cos(time * 1.113 + 7));
    const f2 = density * (10.54 + 3 * Math.cos(time * 1.233 + 3));
    const f3 = density * (11.49 + 4 * Math.cos(time * 0.933 + 5));
    vertex.setAll({ ...pick(inputs, INPUTS), ...this.variables.getAll(Q) });
    const motion = this.variables.getAll(MOTION);

    const place = (right: number, up: number) => {
      const [x, y] = [(right * wide) / 2, (-up * high) / 2];
      const rad = 2 * Math.hypot(x, y);
      vertex.setAll(motion);
      const where = { x: x + 0.5, y: y + 0.5, rad, ang: Math.atan2(0 - y + 0, x) };
      for (const [name, value] of Object.entries(where))
        vertex.values.set(name, this.world.round(value, name));
      vertex.run(code);
      const [zoom, zoomexp, rot, warp, cx, cy, dx, dy, sx, sy] = MOTION.map((id) => vertex.get(id));
      const scale = zoom ** (zoomexp ** (2 * rad - 1));
      const rippleX =
        Math.sin(time * 0.333 + right * f0 - up * f3) +
        Math.cos(time * 0.753 - right * f1 + up * f2);
      const rippleY =
        Math.cos(time * 0.375 - right * f2 - up * f1) +
        Math.sin(time * 0.825 + right * f0 + up * f3);
      const u = (x / scale + 0.5 - cx) / sx + 0.0035 * warp * rippleX;
      const v = (y / scale + 0.5 - cy) / sy + 0.0035 * warp * rippleY;
      return [
        (u * Math.cos(rot) - v * Math.sin(rot) + cx - dx - 0.5) / wide + 0.5,
        (u * Math.sin(rot) + v * Math.cos(rot) + cy - dy - 0.5) / high + 0.5,
      ];
    };
    return Array.from({ length: down + 1 }, (_, row) =>
      Array.from({ length: across + 1 }, (_, column) =>
        place((2 * column) / across - 1, (2 * row) / down - 1),
      ),
    ).reverse();
  }

  shape(index: number): Values[] {
    const shape = this.shapes[index];
    if (!shape) return [];
    const names = SHAPE.map(([name]) => name).filter((name) => name !== 'num_inst');
    return Array.from({ length: Math.min(shape.settings.num_inst, 1024) }, (_, instance) =>
      this.runFrameOf(shape, { instance }).getAll(names),
    );
  }

  /** The wave's points, for these values of the two channels. */
  wave(index: number, samples: [number, number][]): Values[] {
    const wave = this.waves[index];
    if (!wave) return [];
    const perFrame = this.runFrameOf(wave, {});
    const { pointVariables: point } = wave;
    point.setAll({ ...pick(this.inputs, FIGURE_INPUTS), ...perFrame.getAll([...Q, ...T]) });
    return samples.map(([value1, value2], at) => {
      point.setAll(perFrame.getAll(['r', 'g', 'b', 'a']));
      const sample = at / (samples.length - 1);
      point.setAll({ sample, value1, value2, x: 0.5 + value1, y: 0.5 + value2 });
      point.run(wave.perPoint);
      return point.getAll(['x', 'y', 'r', 'g', 'b', 'a']);
    });
  }

  private figure(kind: string, index: number, rows: string[][]): Figure | null {
    const { text, world } = this;
    if (!text.number(`${kind}code_${index}_enabled`, 0)) return null;
    const figure = {
      variables: new Variables(world),
      settings: text.settings(rows, `${kind}code_${index}_`),
      kept: {},
      perFrame: text.block(`${kind}_${index}_init`),
      perPoint: text.block(`${kind}_${index}_per_point`),
      pointVariables: new Variables(world),
    };
    const kept = this.runFrameOf(figure, {}).getAll(T);
    return { ...figure, kept, perFrame: text.block(`${kind}_${index}_per_frame`) };
  }

  private runFrameOf({ variables, settings, kept, perFrame }: Figure, more: Values) {
    variables.setAll({ ...pick(this.inputs, FIGURE_INPUTS), ...this.variables.getAll(Q) });
    variables.setAll({ ...settings, ...kept, ...more });
    variables.run(perFrame);
    return variables;
  }
}
