// The vertex program around a patch's own code: where the vertex is, and where its texel comes from.
// Terms are grouped so that all that does not depend on the vertex can be hoisted.
import { Opcode } from '../../emulator/pfpu/isa';
import { MAX_MESH_CELLS } from '../abi';
import { type Dialect, slotOf } from '../built-ins';
import { exp2, log2 } from '../numeric/exponential';
import { between, real } from '../numeric/real';
import { arcTangent, lookUp, STEPS_PER_RADIAN } from '../numeric/trigonometry';
import type { ProgramBuilder } from './builder';
import {
  ADD,
  assumed,
  COS,
  DIVIDE,
  fromInteger,
  MULTIPLY,
  NEGATE,
  SIN,
  SQRT,
  SUBTRACT,
  toInteger,
} from './operators';
import { ITEM } from './slots';
import { FULL_DEMAND, type Operand, type Operator, type Value } from './values';

export const MOTION_VARIABLES = [
  ...['zoom', 'zoomexp', 'rot', 'warp', 'cx', 'cy', 'dx', 'dy', 'sx', 'sy'],
] as const;

const SUBTEXELS = 64;
const RIPPLE_DEPTH = 0.0035;
/** Each of the four spatial frequencies is mean + swing * cos(rate * t + phase). */
const FREQUENCIES = [
  { mean: 11.68, swing: 4, rate: 1.413, phase: 10 },
  { mean: 8.77, swing: 3, rate: 1.113, phase: 7 },
  { mean: 10.54, swing: 3, rate: 1.233, phase: 3 },
  { mean: 11.49, swing: 4, rate: 0.933, phase: 5 },
];

const MESH_INDEX = fromInteger(0, MAX_MESH_CELLS + 8);
const MESH_CELLS = fromInteger(1, MAX_MESH_CELLS);
const ASPECT = assumed(between(1 / 64, 64, 0));
const TEXTURE_SIZE = assumed(between(1, 2048, 0));
const OFFSET = assumed(between(-0.5, 0.5, 2 ** -31));
const RADIUS = assumed(between(0, 1.5, 2 ** -32));
/** About one unit of the TMU's coordinates on a 512-texel texture. */
const TEXEL_COORDINATE = toInteger(1, { exact: false, tolerance: 1 });
const TO_SUBTEXELS: Operator = { ...MULTIPLY, needs: () => ({ exact: false, tolerance: 4e-5 }) };

/** sin or cos(a * x + b * y + c) in table steps. Whatever wraps, the result is a sine. */
const ripple = (opcode: typeof Opcode.SIN | typeof Opcode.COS): Operator => ({
  lower: (math, [a, x, b, y, c]) =>
    lookUp(
      math,
      opcode,
      math.plus(math.times(a.node, x.node), math.plus(math.times(b.node, y.node), c.node)),
    ),
});
const [SINE_RIPPLE, COSINE_RIPPLE] = [ripple(Opcode.SIN), ripple(Opcode.COS)];

/** 1 / zoom^(zoomexp^curve), with the sign of zoom. */
const CURVED_SHRINK: Operator = {
  lower: (math, [zoom, zoomExponent, curve]) => {
    const exponent = exp2(math, math.multiply(log2(math, zoomExponent), curve));
    const size = exp2(math, math.multiply(math.negate(log2(math, zoom)), exponent));
    return real(
      math.raw(Opcode.TSIGN, size.node, zoom.node),
      between(-size.high, size.high, size.least),
    );
  },
};

/** So that the centre's radius is 0, whose powers are unlike those of any small number. */
const WITH_TRUE_ZERO: Operator = {
  needs: ({ tolerance }) => ({ exact: true, tolerance }),
  lower: (_, [x]) => x,
};

const ANGLE: Operator = {
  needs: () => FULL_DEMAND,
  lower: (math, [y, x]) => arcTangent(math, y, x),
};

export class Vertex {
  /** From the centre: -0.5 at the left and top edges, 0.5 at the others. */
  private readonly offset: readonly Value[];
  /** Across and down: 1, or for MilkDrop on a picture that is not square, more on its short side. */
  private readonly aspect: readonly Operand[];
  /** The offset in units of the picture's long side. */
  readonly centred: readonly Value[];

  constructor(
    private readonly builder: ProgramBuilder,
    private readonly dialect: Dialect,
    /** Reads a per-frame input. */
    private readonly input: (id: string) => Value,
  ) {
    this.offset = [
      [ITEM.index, ITEM.count],
      [ITEM.row, ITEM.rows],
    ].map(([indexSlot, cellsSlot]) => {
      const cells = builder.apply(MESH_CELLS, builder.read(cellsSlot));
      const index = builder.apply(MESH_INDEX, builder.read(indexSlot));
      const fromCentre = builder.apply(SUBTRACT, index, this.times(cells, 0.5));
      return builder.apply(OFFSET, this.times(fromCentre, this.over(1, cells)));
    });
    this.aspect = ['aspectx', 'aspecty'].map((id) =>
      dialect === 'milk' ? builder.apply(ASPECT, input(id)) : 1,
    );
    this.centred = this.offset.map((offset, axis) =>
      builder.apply(OFFSET, this.times(offset, this.over(1, this.aspect[axis]))),
    );
  }

  /** `x` or `y`. */
  position(axis: number): Value {
    return this.plus(this.centred[axis], 0.5);
  }

  /** `rad`: half as large in Flickernoise as in MilkDrop. */
  radius(): Value {
    const [x, y] = this.centred.map((offset) => this.builder.apply(WITH_TRUE_ZERO, offset));
    const distance = this.builder.apply(SQRT, this.plus(this.times(x, x), this.times(y, y)));
    return this.builder.apply(RADIUS, this.times(distance, this.dialect === 'milk' ? 2 : 1));
  }

  /** `ang`: counterclockwise from the right, so its y runs upward. */
  angle(): Value {
    return this.builder.apply(ANGLE, this.builder.apply(NEGATE, this.centred[1]), this.centred[0]);
  }

  /** The TMU's two coordinates, given the motion variables after the patch's code. */
  texel(motion: (id: string) => Operand, curved: boolean): Value[] {
    const { builder } = this;
    const curve = (): Value => this.plus(this.times(this.radius(), 2), -1);
    const shrink = curved
      ? builder.apply(CURVED_SHRINK, motion('zoom'), motion('zoomexp'), curve())
      : this.over(1, motion('zoom'));
    const ripples = this.ripples(motion);
    const depth = this.times(motion('warp'), RIPPLE_DEPTH);
    const [u, v] = ['x', 'y'].map((name, axis) => {
      const squeeze = this.over(1, motion(`s${name}`));
      const toCentre = this.times(builder.apply(SUBTRACT, 0.5, motion(`c${name}`)), squeeze);
      const zoomed = this.times(this.centred[axis], this.times(shrink, squeeze));
      return this.plus(zoomed, this.plus(this.times(ripples[axis], depth), toCentre));
    });

    const angle = this.times(motion('rot'), this.dialect === 'milk' ? 1 : -1);
    const [cosine, sine] = [builder.apply(COS, angle), builder.apply(SIN, angle)];
    const turned = [
      builder.apply(SUBTRACT, this.times(u, cosine), this.times(v, sine)),
      this.plus(this.times(u, sine), this.times(v, cosine)),
    ];
    return ['x', 'y'].map((name, axis) => {
      const texels = builder.read(slotOf(axis === 0 ? 'texture_width' : 'texture_height'));
      const size = this.times(builder.apply(TEXTURE_SIZE, texels), SUBTEXELS);
      const centre = builder.apply(
        SUBTRACT,
        this.plus(motion(`c${name}`), -0.5),
        motion(`d${name}`),
      );
      const scale = this.times(size, this.aspect[axis]);
      const moved = builder.apply(TO_SUBTEXELS, this.plus(turned[axis], centre), scale);
      // The half unit rounds, so that a still picture neither drifts nor blurs.
      return builder.apply(
        TEXEL_COORDINATE,
        this.plus(moved, this.plus(this.times(size, 0.5), 0.5)),
      );
    });
  }

  private ripples(motion: (id: string) => Operand): Value[] {
    const { builder } = this;
    const time = this.times(this.input('time'), motion('warp_speed'));
    const density = this.over(2 * STEPS_PER_RADIAN, motion('warp_scale'));
    const frequencies = FREQUENCIES.map(({ mean, swing, rate, phase }) => {
      const cosine = builder.apply(COS, this.plus(this.times(time, rate), phase));
      return this.times(this.plus(this.times(cosine, swing), mean), density);
    });
    const downward = this.dialect === 'milk' ? -1 : 1;
    const term = (operator: Operator, rate: number, x: Value, y: Value): Value => {
      const phase = this.times(time, rate * STEPS_PER_RADIAN);
      return builder.apply(
        operator,
        x,
        this.offset[0],
        this.times(y, downward),
        this.offset[1],
        phase,
      );
    };
    const [f0, , f2, f3] = frequencies;
    const [, minusF1, minusF2, minusF3] = frequencies.map((f) => this.times(f, -1));
    return [
      this.plus(term(SINE_RIPPLE, 0.333, f0, minusF3), term(COSINE_RIPPLE, 0.753, minusF1, f2)),
      this.plus(term(COSINE_RIPPLE, 0.375, minusF2, minusF1), term(SINE_RIPPLE, 0.825, f0, f3)),
    ];
  }

  private plus(a: Operand, b: Operand): Value {
    return this.builder.apply(ADD, a, b);
  }

  private times(a: Operand, b: Operand): Value {
    return this.builder.apply(MULTIPLY, a, b);
  }

  private over(a: Operand, b: Operand): Value {
    return this.builder.apply(DIVIDE, a, b);
  }
}
