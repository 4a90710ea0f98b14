import { setTimeout as sleep } from 'node:timers/promises';

const WARM_UP_MS = 60;
const SAMPLE_MS = 20;
const SAMPLES = 6;

/** Mean CPU seconds of a call, over at least this much CPU time. */
function sample(work: () => void, milliseconds: number): number {
  const start = process.cpuUsage();
  for (let calls = 1; ; calls++) {
    work();
    const { user, system } = process.cpuUsage(start);
    if (user + system >= 1000 * milliseconds) return (user + system) / 1e6 / calls;
  }
}

/**
 * CPU seconds that one call of each takes once warm: the best of a few samples. They take turns,
 * so that a busy spell on the host slows them alike.
 */
export async function bestTimes(...works: (() => void)[]): Promise<number[]> {
  for (const work of works) sample(work, WARM_UP_MS);
  // The optimising compiler works on another thread, whose time would be counted too.
  await sleep(WARM_UP_MS);
  let best = works.map(() => Infinity);
  for (let round = 0; round < SAMPLES; round++)
    best = works.map((work, index) => Math.min(best[index], sample(work, SAMPLE_MS)));
  return best;
}
