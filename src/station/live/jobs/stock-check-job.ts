import type { StockReport } from '../../protocol/editor';
import { compileOrThrow, trialRun } from './trial-run';

const FPS = 30;
const WARM_UP_STEPS = 5;
const MEASURED_STEPS = 30;

/** Runs a patch in real time on a board at the real one's clock, and counts the frames it shows. */
export async function checkOnStockBoard(path: string, text?: string): Promise<StockReport> {
  const options = { clock: 'stock', fps: FPS, everyFrame: false } as const;
  const all = trialRun(await compileOrThrow(path, text), options, WARM_UP_STEPS + MEASURED_STEPS);
  const frames = all.filter(({ index }) => index >= WARM_UP_STEPS);
  const measured = frames.length > 0 ? frames : all;
  const load = (unit: 'cpu' | 'pfpu' | 'tmu'): number =>
    Math.max(0, ...measured.map(({ report: { cycles } }) => cycles[unit] / cycles.budget));
  // The last frame may still be on its way without being late.
  const holds =
    frames.length >= MEASURED_STEPS - 1 &&
    frames[0].report.overruns === frames.at(-1)?.report.overruns;
  return {
    holds,
    fps: holds ? FPS : Math.min(FPS - 1, (frames.length * FPS) / MEASURED_STEPS),
    load: { cpu: load('cpu'), pfpu: load('pfpu'), tmu: load('tmu') },
  };
}
