// The per-pixel code, which runs for each vertex of the mesh.
import { Opcode } from '../../emulator/pfpu/isa';
import { slotOf } from '../built-ins';
import { MOTION_VARIABLES, Vertex } from '../ir/motion';
import { ITEM } from '../ir/slots';
import type { MeshProgram, RepeatedProgram } from '../ir/steps';
import type { Operand, Operator, Value } from '../ir/values';
import type { Node } from '../numeric/nodes';
import { between, real } from '../numeric/real';
import { type Code, NO_CODE } from '../syntax/tree';
import { Context, type Preset } from './preset';
import { INPUTS, Q_VARIABLES } from './variables';

/**
 * The PFPU goes through the vertices alone, so the CPU cannot draw a number for each. It draws one
 * a frame, and this scrambles it with the vertex's column and row.
 */
const SCRAMBLE: Operator = {
  lower: (math, [drawn, ...place]) => {
    const fraction = (x: Node): Node => math.raw(Opcode.FABS, math.minus(x, math.whole(x)));
    const [column, row] = place.map(({ node }, axis) =>
      math.times(math.raw(Opcode.I2F, node), [0.7548777, 0.5698403][axis]),
    );
    const even = fraction(math.plus(column, math.plus(row, math.times(drawn.node, 7))));
    const stir = (x: Node): Node => {
      const sum = math.plus(x, drawn.node);
      return fraction(math.times(math.times(sum, 97.31), math.plus(sum, even)));
    };
    return real(stir(stir(even)), between(0, 1, 2 ** -32));
  },
};

/** `zoomExponent` is that of every frame, unless the per-frame code sets it. */
export function meshProgram(preset: Preset, zoomExponent: number | undefined): MeshProgram {
  const code = preset.block('per_pixel_', 'per-pixel code');
  // Every variant sees the same variables, so state survives a change from one to another.
  const context = new Context(preset, [code]);

  const variant = (code: Code, curved: boolean): RepeatedProgram => {
    const [setup, body] = [preset.newBuilder(), preset.newBuilder()];
    context.inherit(setup, [...INPUTS, ...Q_VARIABLES], slotOf);
    const perFrame = (id: string): Value => body.read(slotOf(id));
    const vertex = (): Vertex => new Vertex(body, 'milk', perFrame);
    const given: Record<string, () => Operand> = {
      x: () => vertex().position(0),
      y: () => vertex().position(1),
      rad: () => vertex().radius(),
      ang: () => vertex().angle(),
      ...Object.fromEntries(MOTION_VARIABLES.map((name) => [name, () => perFrame(name)])),
    };
    const after = context.run(body, code, given, (drawn) =>
      body.apply(SCRAMBLE, drawn, body.read(ITEM.index), body.read(ITEM.row)),
    );
    const texel = vertex().texel((id) => (id in given ? after(id) : perFrame(id)), curved);
    return preset.repeated('mesh', setup.finish(), body, texel, code);
  };

  const general = variant(code, true);
  const fallback = (): RepeatedProgram => variant(NO_CODE, true);
  if (code.assigned.has('zoomexp')) return { general, fallback };
  // Both are needed even so, since a performer's control can override the variable.
  const flat = { ...variant(code, false), seldom: (zoomExponent ?? 1) !== 1 };
  return {
    general: { ...general, seldom: zoomExponent === 1 },
    fallback,
    shortcut: { slot: slotOf('zoomexp'), program: flat },
  };
}
