// From the fast model's cycle counts to a real board's, which also waits for its caches and memory.
import type { FrameReport } from './report';

export const UNITS = ['cpu', 'pfpu', 'tmu'] as const;
export type Unit = (typeof UNITS)[number];
/** Shares of a frame's time. */
export type Load = Record<Unit, number>;

/**
 * The detailed model's cycles over the fast one's, from `npm run bench -- calibration`: its median,
 * and its largest with a margin for patches unlike those measured.
 */
export const SLOWDOWN: Readonly<Record<Unit, { usual: number; worst: number }>> = {
  cpu: { usual: 1.29, worst: 1.6 },
  pfpu: { usual: 1.09, worst: 1.3 },
  tmu: { usual: 1.17, worst: 1.5 },
};

/** Each unit's busiest frame; with `slowdown`, as a real board would have it. */
export function peakLoad(reports: readonly FrameReport[], slowdown?: 'usual' | 'worst'): Load {
  const peak = (unit: Unit): number =>
    Math.max(0, ...reports.map(({ cycles }) => cycles[unit] / cycles.budget)) *
    (slowdown ? SLOWDOWN[unit][slowdown] : 1);
  return { cpu: peak('cpu'), pfpu: peak('pfpu'), tmu: peak('tmu') };
}

/** Whether frames of the fast model fit a real board even if its units never worked side by side. */
export function surelyFitsRealBoard(reports: readonly FrameReport[]): boolean {
  const { cpu, pfpu, tmu } = peakLoad(reports, 'worst');
  return cpu + pfpu + tmu <= 1;
}
