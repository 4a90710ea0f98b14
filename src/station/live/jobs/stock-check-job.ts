import type { ModelName } from '../../../emulator/system';
import type { BoardPatch } from '../../performance/deck';
import { peakLoad, surelyFitsRealBoard } from '../../player/real-board';
import type { FrameReport } from '../../player/report';
import type { StockReport } from '../../protocol/editor';
import { compileOrThrow, trialRun } from './trial-run';

const FPS = 30;
const WARM_UP_STEPS = 5;
const MEASURED_STEPS = 30;

interface Outcome extends Omit<StockReport, 'load'> {
  readonly reports: readonly FrameReport[];
}

function playInRealTime(patch: BoardPatch, model: ModelName): Outcome {
  const options = { clock: 'stock', model, fps: FPS, everyFrame: false } as const;
  const all = trialRun(patch, options, WARM_UP_STEPS + MEASURED_STEPS);
  const frames = all.filter(({ index }) => index >= WARM_UP_STEPS);
  // The last frame may still be on its way without being late.
  const holds =
    frames.length >= MEASURED_STEPS - 1 &&
    frames[0].report.overruns === frames.at(-1)?.report.overruns;
  return {
    holds,
    fps: holds ? FPS : Math.min(FPS - 1, (frames.length * FPS) / MEASURED_STEPS),
    reports: (frames.length > 0 ? frames : all).map(({ report }) => report),
  };
}

/**
 * Runs a patch on a board at the real one's clock, and counts the frames it shows. The fast model
 * settles the clear cases; the slower detailed model settles the close ones.
 */
export async function checkOnStockBoard(path: string, text?: string): Promise<StockReport> {
  const patch = await compileOrThrow(path, text);
  const fast = playInRealTime(patch, 'fast');
  const isClear = !fast.holds || surelyFitsRealBoard(fast.reports);
  const { holds, fps, reports } = isClear ? fast : playInRealTime(patch, 'detailed');
  const load = peakLoad(reports, isClear ? 'usual' : undefined);
  const busiest = Math.max(load.cpu + load.pfpu, load.tmu);
  return { holds, fps: holds ? fps : Math.min(fps, Math.round(FPS / busiest)), load };
}
