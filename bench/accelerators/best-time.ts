import { setTimeout as sleep } from 'node:timers/promises';

const WARM_UP_MS = 60;
const SAMPLE_MS = 25;
const SAMPLES = 5;

/** Mean CPU seconds of a call, over at least this much CPU time. */
function sample(work: () => void, milliseconds: number): number {
  const start = process.cpuUsage();
  for (let calls = 1; ; calls++) {
    work();
    const { user, system } = process.cpuUsage(start);
    if (user + system >= 1000 * milliseconds) return (user + system) / 1e6 / calls;
  }
}

/** CPU seconds that one call takes once warm: the best of a few samples. */
export async function bestTime(work: () => void): Promise<number> {
  sample(work, WARM_UP_MS);
  // The optimising compiler works on another thread, whose time would be counted too.
  await sleep(WARM_UP_MS);
  return Math.min(...Array.from({ length: SAMPLES }, () => sample(work, SAMPLE_MS)));
}
