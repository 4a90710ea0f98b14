// The packaged program has the same name as the command, so it answers to the same subcommands.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../station/package-info';

/** Any bare word that names no file; the command itself says if it does not know the word. */
export function isCommand(argument = ''): boolean {
  if (/^(-h|-V|--help|--version)$/.test(argument)) return true;
  return /^[a-z][a-z-]*$/.test(argument) && argument !== 'start' && !existsSync(argument);
}

/** Runs the command to its end, and returns its exit status. */
export function runCommand(args: string[]): number {
  const own = args.filter((argument) => argument !== '--no-sandbox');
  const { status } = spawnSync(process.execPath, [join(packageRoot, 'dist', 'cli.js'), ...own], {
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
    stdio: 'inherit',
  });
  return status ?? 1;
}
