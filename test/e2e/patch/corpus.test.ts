// Needs Debian's projectm-data. `npm run bench -- agreement` does the same for all of it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compareFrames } from '../../patch/support/agreement';
import { distinctPatches, MILK_CORPUS } from '../../patch/support/corpus';
import { drawingAgreement, framesAgreement } from '../../patch/support/corpus-agreement';
import { INPUTS } from '../../patch/reference/preset';
import { mistdeck } from '../../support/mistdeck';
import { scratchFolder } from '../../support/scratch-folder';

const corpus = distinctPatches(MILK_CORPUS);
const oneIn = async (step: number) => (await corpus).filter((_, index) => index % step === 0);

test.each([
  ['per-frame variables', framesAgreement, 10],
  ['vertices, shapes and points', drawingAgreement, 25],
])('%s agree with the evaluator', async (_, measure, step) => {
  const { presets, wholly, values, agreeing, unexplained } = measure(await oneIn(step));
  expect(unexplained).toEqual([]);
  expect(presets).toBeGreaterThan(60);
  expect(wholly / presets).toBeGreaterThan(0.9);
  expect(agreeing / values).toBeGreaterThan(0.99);
});

test('so does the trace of a render, through the firmware', async () => {
  const [out, trace] = ['frame.png', 'trace.jsonl'].map((name) => join(scratchFolder(), name));
  const assignsInput = new RegExp(`\\b(${INPUTS.join('|')})\\s*=`, 'i');
  const presets = (await oneIn(200)).filter(({ text }) => !assignsInput.test(text));
  expect(presets.length).toBeGreaterThan(8);
  for (const { file, text } of presets) {
    const options = ['--frames', '20', '--size', '160x120', '--out', out, '--trace', trace];
    expect(mistdeck(['render', file, ...options]).status).toBe(0);
    const lines = readFileSync(trace, 'utf8').trim().split('\n');
    const frames = lines.map((line) => JSON.parse(line).variables);
    const { disagreements } = compareFrames(text, frames, frames);
    expect([file, frames.length, disagreements.filter(({ sensitive }) => !sensitive)]).toEqual([
      file,
      20,
      [],
    ]);
  }
});
