// Whole patches: how many times real time one core renders.
import { basename } from 'node:path';
import { findPatchFiles } from '../src/station/patch-file';
import { type PlayerOptions, readPatch } from '../src/station/player';
import { builtInPatches, percentile, runTrial, warmPlayer } from './patches/trial';

const SECONDS = 2;
const FULL_HD = { width: 1920, height: 1080 };

async function measureMode(files: readonly string[], options: PlayerOptions): Promise<object> {
  const player = await warmPlayer(options);
  const speeds: number[] = [];
  let dropped = 0;
  for (const file of files) {
    const trial = runTrial(player, await readPatch(file), SECONDS);
    if (player.fault) throw new Error(`${file}: ${player.fault.message}`);
    speeds.push(trial.speed);
    dropped += trial.dropped;
  }
  return {
    'median x real time': percentile(speeds, 0.5),
    lowest: percentile(speeds, 0),
    'in real time': `${speeds.filter((speed) => speed >= 1).length} of ${files.length}`,
    dropped,
    slowest: basename(files[speeds.indexOf(Math.min(...speeds))]).slice(0, 28),
  };
}

async function measureModes(modes: Record<string, PlayerOptions>, folder?: string): Promise<void> {
  const files = await (folder ? findPatchFiles(folder) : builtInPatches());
  if (files.length === 0) throw new Error(`${folder}: no patches here`);
  const table: Record<string, object> = {};
  for (const [name, options] of Object.entries(modes))
    table[name] = await measureMode(files, options);
  console.log(`Patches, ${SECONDS} s each on the turbo clock, in CPU time.`);
  console.table(table);
}

export function benchPatches(folder?: string): Promise<void> {
  return measureModes({ '640x480 at 30': {} }, folder);
}

export function benchHighDefinition(folder?: string): Promise<void> {
  return measureModes(
    {
      '1280x720 at 60': { width: 1280, height: 720, fps: 60 },
      '1920x1080 at 30': FULL_HD,
      '1920x1080 at 30, texture 1024': { ...FULL_HD, textureSize: 1024, meshSize: 64 },
    },
    folder,
  );
}
