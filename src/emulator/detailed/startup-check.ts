import { BOARD_HZ } from '../clock';
import type { Hpdmc } from '../devices/hpdmc';
import type { Design } from './design';

/** From the chips' data sheet, in nanoseconds. */
const SHORTEST = { precharge: 15, activate: 15, refresh: 70 } as const;
const LONGEST_REFRESH_INTERVAL = 7813;
/** Fields of the chips' mode register. */
const BURST_OF_EIGHT = 3;

/** Why the SDRAM would not keep data as it is set up now, if it would not. */
export function startupFault(hpdmc: Hpdmc, design: Design): string | undefined {
  const { missingStep, timing } = hpdmc;
  const { mode, stepsDone } = hpdmc.state;
  if (stepsDone === 0) return 'SDRAM used before its start-up sequence';
  const prefix = 'SDRAM used after a wrong start-up sequence';
  if (missingStep) return `${prefix}, which stops short of the step "${missingStep}"`;
  if (!hpdmc.isReady) return `${prefix}: the controller is still in bypass or reset`;
  if ((mode & 7) !== BURST_OF_EIGHT) return `${prefix}: the chips' burst length is not 8`;
  if (((mode >> 4) & 7) !== 2 + timing.extraLatency)
    return `${prefix}: the chips and the controller differ on the CAS latency`;

  const nanoseconds = 1e9 / (BOARD_HZ * design.clockMultiplier);
  if (timing.refreshInterval * nanoseconds > LONGEST_REFRESH_INTERVAL)
    return `${prefix}: refreshes are too far apart`;
  const delays = ['precharge', 'activate', 'refresh'] as const;
  const short = delays.find((name) => (timing[name] + 1) * nanoseconds < SHORTEST[name]);
  return short && `${prefix}: the delay after ${short} is too short`;
}
