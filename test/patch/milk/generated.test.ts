import fc from 'fast-check';
import { compareFrames } from '../support/agreement';
import { inputsAt } from '../support/corpus';
import { compareDrawing } from '../support/drawing-agreement';
import { milkStatements } from '../support/milk-programs';
import { PICTURE } from '../support/patch-runner';
import { playMilk, preset } from '../support/presets';

const INPUTS = [40, 41, 42].map((frame) => ({ ...PICTURE, ...inputsAt(frame) }));

function expectAgreement(outcome: { strayed: boolean; disagreements: { sensitive: boolean }[] }) {
  fc.pre(!outcome.strayed);
  expect(outcome.disagreements.filter(({ sensitive }) => !sensitive)).toEqual([]);
}

test('generated per-frame code agrees with the evaluator', () => {
  const statements = milkStatements({ inputs: ['time', 'frame', 'bass', 'rand(5)'], cpu: true });
  fc.assert(
    fc.property(statements, statements, (init, code) => {
      const keys = { per_frame_init_: init, per_frame_: code };
      const runner = playMilk(keys, INPUTS[0]);
      const frames = INPUTS.map((inputs) => runner.frame(inputs));
      expectAgreement(compareFrames(preset(keys), INPUTS, frames));
    }),
    { numRuns: 200 },
  );
});

test('generated per-pixel code agrees with the evaluator', () => {
  fc.assert(
    fc.property(milkStatements({ inputs: ['x', 'y', 'rad', 'ang', 'bass'] }), (code) => {
      const text = preset({ per_pixel_: `${code} dx = atan(a + b) / 9; dy = atan(c + d) / 9` });
      expectAgreement(compareDrawing(text));
    }),
    { numRuns: 60 },
  );
});
