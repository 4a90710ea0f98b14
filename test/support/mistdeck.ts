import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { join } from 'node:path';

export const CLI = join(__dirname, '..', '..', 'dist', 'cli.js');

/** Runs the built command to its end. */
export function mistdeck(args: string[], options: SpawnSyncOptions = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    timeout: 110_000,
    ...options,
  });
  return { status, stdout: String(stdout), stderr: String(stderr) };
}
