// Plays a library on the board and in the double-precision evaluator, and counts where they part.
import { compareFrames } from './agreement';
import { inputsAt } from './corpus';
import { compareDrawing } from './drawing-agreement';
import { compiled, PatchRunner, PICTURE } from './patch-runner';

type Preset = { file: string; text: string };
type Comparison = { values: number; disagreements: { name: string; sensitive: boolean }[] };

const INPUTS = Array.from({ length: 30 }, (_, frame) => ({ ...PICTURE, ...inputsAt(frame) }));

function tally(presets: Preset[], compare: (text: string) => Comparison) {
  const total = { presets: presets.length, wholly: 0, values: 0, agreeing: 0 };
  /** Presets that differ by more than rounding to single precision accounts for. */
  const unexplained: string[] = [];
  for (const { file, text } of presets) {
    const { values, disagreements } = compare(text);
    total.wholly += Number(disagreements.length === 0);
    total.values += values;
    total.agreeing += values - disagreements.length;
    const first = disagreements.find(({ sensitive }) => !sensitive);
    if (first) unexplained.push(`${file}: ${JSON.stringify(first)}`);
  }
  return { ...total, unexplained };
}

/** Every per-frame variable, for 30 frames from the start. */
export const framesAgreement = (presets: Preset[]) =>
  tally(presets, (text) => {
    const runner = new PatchRunner(compiled(text, 'milk'), INPUTS[0]);
    const frames = INPUTS.map((inputs) => runner.frame(inputs));
    return compareFrames(text, INPUTS, frames);
  });

/** The evaluator does not model the random numbers of drawing code, so presets with any are left out. */
export const drawingAgreement = (presets: Preset[]) =>
  tally(
    presets.filter(({ text }) => !/^(per_pixel|wave_\d|shape_\d).*rand/im.test(text)),
    compareDrawing,
  );
