// A .milk preset as programs.
import { CUSTOM_SHAPES, CUSTOM_WAVES } from '../abi';
import { BUILT_INS, type BuiltIn, slotOf } from '../built-ins';
import { SourceError } from '../diagnostics';
import type { FrontEnd, Translation } from '../front-end';
import type { ProgramBuilder } from '../ir/builder';
import type { Step } from '../ir/steps';
import { MODEL_KEYS, modelPath } from '../solids';
import { shapeProgram, waveProgram } from './figures';
import { SPARE_VARIABLE } from './functions';
import { meshProgram } from './mesh';
import { Context, Preset } from './preset';
import type { PresetFile } from './preset-file';
import { BLUR_VARIABLES, INPUTS, MILK_SLOTS, Q_VARIABLES } from './variables';

/** A key's first letter gives its type, but for the two that count motion vectors. */
function initialValue(file: PresetFile, { id, milkKey, milkInitial, initial }: BuiltIn): number {
  const otherwise = id === 'mv_a' ? file.flag('bMotionVectorsOn') : (milkInitial ?? initial);
  if (milkKey === undefined) return otherwise;
  if (/^b[A-Z]/.test(milkKey)) return file.flag(milkKey, otherwise);
  return /^n(?!Motion)[A-Z]/.test(milkKey)
    ? file.integer(milkKey, otherwise)
    : file.number(milkKey, otherwise);
}

interface FrameProgram {
  readonly steps: Step[];
  readonly variables: Translation['variables'];
  /** Absent if the code sets it. */
  readonly zoomExponent?: number;
}

function frameProgram(preset: Preset): FrameProgram {
  const { file, init } = preset;
  const initCode = preset.block('per_frame_init_', 'init code');
  const frameCode = preset.block('per_frame_', 'per-frame code');
  const context = new Context(preset, [initCode, frameCode]);
  const settings = new Map<number, number>();
  BUILT_INS.forEach((builtIn, slot) => {
    if (builtIn.input) return;
    settings.set(slot, initialValue(file, builtIn));
    if (builtIn.milk) context.slots.set(builtIn.milk, slot);
  });
  for (const [name, key, otherwise] of BLUR_VARIABLES)
    if (context.uses(name.slice(0, 16)))
      settings.set(context.slotOf(name.slice(0, 16)), file.number(key, otherwise));
  const reset = (builder: ProgramBuilder): void => {
    for (const [slot, value] of settings) builder.write(slot, value);
    context.inherit(builder, INPUTS, (name) => MILK_SLOTS.get(name) ?? 0);
  };

  reset(init);
  context.run(init, initCode);
  // `monitor` alone keeps its value from frame to frame.
  settings.delete(slotOf('monitor'));
  const frame = preset.newBuilder();
  reset(frame);
  for (const name of Q_VARIABLES)
    if (initCode.assigned.has(name))
      frame.write(slotOf(name), frame.read(init.save(init.read(slotOf(name)))));
  context.run(frame, frameCode);

  const variables = [...context.slots]
    .filter(([name]) => name !== SPARE_VARIABLE)
    .map(([name, slot]) => ({ name: preset.spellings.get(name) ?? name, slot }));
  const zoomExponent = frameCode.assigned.has('zoomexp')
    ? undefined
    : settings.get(slotOf('zoomexp'));
  return { steps: frame.finish(), variables, zoomExponent };
}

export const translateMilk: FrontEnd = (text, slots, diagnostics) => {
  const preset = new Preset(text, slots, diagnostics);
  const { file } = preset;
  const { steps: frame, variables, zoomExponent } = frameProgram(preset);
  const mesh = meshProgram(preset, zoomExponent);
  const waves = Array.from({ length: CUSTOM_WAVES }, (_, index) => waveProgram(preset, index));
  const shapes = Array.from({ length: CUSTOM_SHAPES }, (_, index) => shapeProgram(preset, index));
  const models = MODEL_KEYS.flatMap((key, layer) => {
    const line = file.find(key);
    if (!line) return [];
    return { layer, path: modelPath(line.value), ...diagnostics.position(line.valueStart) };
  });

  const shader = file.find('warp_1') ?? file.find('comp_1');
  if (shader)
    diagnostics.warn('the board has no pixel shaders, so this preset plays without them', {
      start: shader.start,
      end: shader.keyEnd,
    });
  if (!file.isRecognised)
    throw new SourceError('this is not a MilkDrop preset: it has no "[preset00]" and no setting', {
      start: 0,
      end: 0,
    });
  file.warnOfIgnoredLines();
  return {
    program: { init: preset.init.finish(), frame, mesh, shapes, waves },
    variables,
    images: [],
    models,
    midi: [],
    features: { dmx: false, osc: false, midi: false, video: false, shaders: shader !== undefined },
  };
};
