// Custom waves and shapes.
import {
  FIXED_ONE,
  MAX_INSTANCES,
  MAX_POINTS,
  POINT_RECORD,
  SHAPE_RECORD,
  WAVE_RECORD,
} from '../abi';
import { slotOf } from '../built-ins';
import type { ProgramBuilder } from '../ir/builder';
import { ADD, assumed, DIVIDE, fromInteger, MULTIPLY, SUBTRACT, toInteger } from '../ir/operators';
import { ITEM } from '../ir/slots';
import type { ShapeProgram, WaveProgram } from '../ir/steps';
import { FULL_DEMAND, type Operand, type Value } from '../ir/values';
import { between } from '../numeric/real';
import type { Code } from '../syntax/tree';
import { ABS, AT_LEAST, FLOOR } from './operators';
import { Context, type Preset } from './preset';
import {
  FIGURE_INPUTS,
  Q_VARIABLES,
  SHAPE_KEYS,
  SHAPE_MEASURES,
  T_VARIABLES,
  WAVE_KEYS,
} from './variables';

type Given = Record<string, () => Operand>;

const INHERITED = [...FIGURE_INPUTS, ...Q_VARIABLES];

const FAR = 1024;
/** A tenth of a pixel. */
const LENGTH = toInteger(FIXED_ONE, { exact: false, tolerance: 2e-4 }, [-FAR, FAR]);
// Colours and angles need no bounds, since they wrap anyway.
const COLOUR = toInteger(FIXED_ONE, { exact: false, tolerance: 2e-3 });
const TURNS = toInteger(FIXED_ONE / (2 * Math.PI), { exact: false, tolerance: 1e-3 });
const SIDES = toInteger(FIXED_ONE, FULL_DEMAND, [3, 100]);
const SAMPLES = toInteger(FIXED_ONE, FULL_DEMAND, [0, MAX_POINTS]);
const ITEM_NUMBER = fromInteger(0, MAX_INSTANCES);
const FRACTION = assumed(between(0, 1.0001, 2 ** -11));
const SAMPLE_VALUE = fromInteger(-(2 ** 31), 2 ** 31);

/** A variable as its word of a record. */
function field(builder: ProgramBuilder, name: string, value: Operand): Value {
  if (/^(?:border_)?[rgba]2?$/.test(name)) return builder.apply(COLOUR, value);
  if (name.endsWith('ang')) return builder.apply(TURNS, value);
  if (name === 'sides' || name === 'samples')
    return builder.apply(name === 'sides' ? SIDES : SAMPLES, builder.apply(FLOOR, value));
  if (/^(?:textured|additive|thick|spectrum|dots)$/.test(name))
    return builder.apply(COLOUR, builder.apply(AT_LEAST, builder.apply(ABS, value), 1));
  return builder.apply(LENGTH, value);
}

const constants = (values: Record<string, number>): Given =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, () => value]));

/** Runs a figure's init code. Returns the slots that keep its t1 to t8 for every frame. */
function initialise(
  preset: Preset,
  context: Context,
  code: Code,
  given: Given,
): (name: string) => number {
  const { init } = preset;
  context.inherit(init, INHERITED, slotOf);
  const after = context.run(init, code, given);
  const kept = new Map(
    T_VARIABLES.map((name) => [
      name,
      code.assigned.has(name) ? init.save(after(name)) : preset.slots.allocate(),
    ]),
  );
  return (name) => kept.get(name) ?? 0;
}

export function shapeProgram(preset: Preset, index: number): ShapeProgram | null {
  const { file } = preset;
  const key = (name: string): string => `shapecode_${index}_${name}`;
  const whole = (name: keyof typeof SHAPE_KEYS): number =>
    file.integer(key(name), SHAPE_KEYS[name]);
  if (!whole('enabled')) return null;
  const instances = Math.min(whole('num_inst'), MAX_INSTANCES);
  const settings = constants({
    ...Object.fromEntries(
      Object.entries(SHAPE_MEASURES).map(([name, value]) => [name, file.number(key(name), value)]),
    ),
    sides: whole('sides'),
    textured: whole('textured'),
    additive: whole('additive'),
    thick: whole('thickOutline'),
    num_inst: instances,
    instance: 0,
  });
  const init = preset.block(`shape_${index}_init`, `init code of shape ${index}`);
  const code = preset.block(`shape_${index}_per_frame`, `per-frame code of shape ${index}`);
  const context = new Context(preset, [init, code]);
  const keptSlot = initialise(preset, context, init, settings);
  if (instances < 1) return null;

  const body = preset.newBuilder();
  context.inherit(body, INHERITED, slotOf);
  context.inherit(body, T_VARIABLES, keptSlot);
  if (instances > 1) settings.instance = () => body.apply(ITEM_NUMBER, body.read(ITEM.index));
  const after = context.run(body, code, settings);
  const record = SHAPE_RECORD.map((name) => field(body, name, after(name)));
  return { instances, program: preset.repeated(`shape ${index}`, [], body, record, code) };
}

export function waveProgram(preset: Preset, index: number): WaveProgram | null {
  const { file } = preset;
  const setting = (name: keyof typeof WAVE_KEYS): number =>
    file.number(`wavecode_${index}_${name}`, WAVE_KEYS[name]);
  if (!Math.trunc(setting('enabled'))) return null;
  const colours = ['r', 'g', 'b', 'a'] as const;
  const settings = constants({
    ...Object.fromEntries(colours.map((name) => [name, setting(name)])),
    samples: Math.trunc(setting('samples')),
  });
  const options: Record<string, number> = {
    sep: Math.trunc(setting('sep')),
    scaling: setting('scaling'),
    smoothing: setting('smoothing'),
    spectrum: setting('bSpectrum'),
    dots: setting('bUseDots'),
    thick: setting('bDrawThick'),
    additive: setting('bAdditive'),
  };
  const init = preset.block(`wave_${index}_init`, `init code of wave ${index}`);
  const perFrame = preset.block(`wave_${index}_per_frame`, `per-frame code of wave ${index}`);
  const perPoint = preset.block(`wave_${index}_per_point`, `per-point code of wave ${index}`);
  const context = new Context(preset, [init, perFrame]);
  const keptSlot = initialise(preset, context, init, settings);

  const frame = preset.newBuilder();
  context.inherit(frame, INHERITED, slotOf);
  context.inherit(frame, T_VARIABLES, keptSlot);
  const afterFrame = context.run(frame, perFrame, settings);
  const outputs = WAVE_RECORD.map((name) =>
    frame.save(field(frame, name, options[name] ?? afterFrame(name))),
  );

  const [setup, body] = [preset.newBuilder(), preset.newBuilder()];
  const pointContext = new Context(preset, [perPoint]);
  pointContext.inherit(setup, FIGURE_INPUTS, slotOf);
  pointContext.inherit(setup, [...Q_VARIABLES, ...T_VARIABLES], (name) => context.slotOf(name));
  const item = (slot: number): Value => body.apply(ITEM_NUMBER, body.read(slot));
  const channel = (slot: number): Value =>
    body.apply(MULTIPLY, body.apply(SAMPLE_VALUE, body.read(slot)), 1 / FIXED_ONE);
  const colour = (name: string) => (): Operand =>
    perFrame.assigned.has(name) ? body.read(context.slotOf(name)) : settings[name]();
  const after = pointContext.run(body, perPoint, {
    sample: () =>
      body.apply(
        FRACTION,
        body.apply(DIVIDE, item(ITEM.index), body.apply(SUBTRACT, item(ITEM.count), 1)),
      ),
    value1: () => channel(ITEM.value1),
    value2: () => channel(ITEM.value2),
    x: () => body.apply(ADD, channel(ITEM.value1), 0.5),
    y: () => body.apply(ADD, channel(ITEM.value2), 0.5),
    ...Object.fromEntries(colours.map((name) => [name, colour(name)])),
  });
  const record = POINT_RECORD.slice(2).map((name) => field(body, name, after(name)));
  return {
    frame: frame.finish(),
    outputs,
    points: preset.repeated(`points ${index}`, setup.finish(), body, record, perPoint),
  };
}
