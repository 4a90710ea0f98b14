// How soon the first frame comes, what the JIT costs the frames after it, and what idling costs.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Machine } from '../src/emulator/machine';
import { loadStockFlash } from '../src/station/firmware/stock-flash';
import { warmUp } from '../src/station/live/board/warm-up';
import { packageRoot } from '../src/station/package-info';
import { Player, readPatch } from '../src/station/player';
import { builtInPatches, cpuSeconds, percentile, runTrial } from './patches/trial';

const RUNS = 5;
const IDLE_SECONDS = 10;
const SLICES_A_SECOND = 100;

function bestWallSeconds(args: string[]): number {
  const times = Array.from({ length: RUNS }, () => {
    const before = performance.now();
    execFileSync(process.execPath, args, { stdio: 'ignore' });
    return (performance.now() - before) / 1000;
  });
  return percentile(times, 0);
}

function measureFirstFrame(patch: string): void {
  const folder = mkdtempSync(join(tmpdir(), 'mistdeck-bench-'));
  const render = [join(packageRoot, 'dist', 'cli.js'), 'render', patch, '--frames', '1'];
  try {
    const seconds = bestWallSeconds([...render, '--out', join(folder, 'first.png')]);
    const node = bestWallSeconds(['-e', '']);
    console.log(`From the command to the first frame: ${seconds} s (Node alone: ${node} s).`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Each patch brings code that the JIT has not seen; on a cold board, much of the firmware too. */
async function measureFirstUse(files: readonly string[], board: 'cold' | 'live'): Promise<void> {
  const player = new Player();
  if (board === 'live') await warmUp(player);
  const steps: number[] = [];
  for (const file of files)
    steps.push(...runTrial(player, await readPatch(file), 1).stepMilliseconds);
  const budget = 1000 / player.settings.fps;
  console.log(
    `A ${board} board, a new patch each second: the median frame takes ${percentile(steps, 0.5)} ms` +
      ` and the longest ${percentile(steps, 1)} ms; ${steps.filter((ms) => ms > budget).length}` +
      ` of ${steps.length} take more than their ${budget.toFixed(1)} ms.`,
  );
}

function idleShare(application?: null): string {
  const machine = new Machine({ skipIdle: true });
  loadStockFlash(machine, { application });
  machine.powerOn();
  machine.run(IDLE_SECONDS * machine.cyclesPerSecond);
  const before = cpuSeconds();
  for (let slice = 0; slice < IDLE_SECONDS * SLICES_A_SECOND; slice++)
    machine.run(machine.cyclesPerSecond / SLICES_A_SECOND);
  return `${((100 * (cpuSeconds() - before)) / IDLE_SECONDS).toFixed(2)}%`;
}

export async function benchStartUp(): Promise<void> {
  const files = await builtInPatches();
  await measureFirstUse(files, 'live');
  await measureFirstUse(files, 'cold');
  measureFirstFrame(files[0]);
  console.log(
    `An idle board takes ${idleShare(null)} of a core at the BIOS's prompt,` +
      ` and ${idleShare()} while the renderer waits for a show.`,
  );
}
