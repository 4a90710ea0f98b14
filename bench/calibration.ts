// How much longer a frame's work takes in the detailed model than in the fast one, at the stock clock.
import { basename } from 'node:path';
import type { ModelName } from '../src/emulator/system';
import { compileOrThrow, trialRun } from '../src/station/live/jobs/trial-run';
import { assetPath } from '../src/station/package-info';
import { findPatchFiles } from '../src/station/patch-file';
import type { Frame } from '../src/station/player';
import { SLOWDOWN, type Unit, UNITS } from '../src/station/player/real-board';

const WARM_UP_STEPS = 3;
const MEASURED_STEPS = 5;

async function framesOf(path: string, model: ModelName): Promise<Frame[]> {
  const frames = trialRun(
    await compileOrThrow(path),
    { clock: 'stock', model },
    WARM_UP_STEPS + MEASURED_STEPS,
  );
  return frames.slice(WARM_UP_STEPS);
}

function cyclesOf(frames: readonly Frame[], unit: Unit): number {
  return frames.reduce((sum, { report }) => sum + report.cycles[unit], 0);
}

export async function benchCalibration(folder: string = assetPath('patches')): Promise<void> {
  const ratios: Record<Unit, number[]> = { cpu: [], pfpu: [], tmu: [] };
  for (const path of await findPatchFiles(folder)) {
    const [fast, detailed] = [await framesOf(path, 'fast'), await framesOf(path, 'detailed')];
    for (const unit of UNITS) ratios[unit].push(cyclesOf(detailed, unit) / cyclesOf(fast, unit));
    if (fast.some(({ pixels }, at) => pixels.some((pixel, i) => pixel !== detailed[at].pixels[i])))
      throw new Error(`${basename(path)} draws other pictures in the detailed model`);
  }
  const rows = UNITS.map((unit) => {
    const sorted = ratios[unit].sort((a, b) => a - b).map((ratio) => Number(ratio.toFixed(2)));
    const [least, median, most] = [sorted[0], sorted[sorted.length >> 1], sorted.at(-1)];
    const { usual, worst } = SLOWDOWN[unit];
    return [unit, { least, median, most, 'assumed usual': usual, 'assumed worst': worst }];
  });
  console.log(`Cycles in the detailed model / the fast one, over ${ratios.cpu.length} patches.`);
  console.table(Object.fromEntries(rows));
}
