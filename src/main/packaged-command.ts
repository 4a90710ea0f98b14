// The packaged program has the same name as the command, so it answers to the same subcommands.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../station/package-info';

/** A bare word comes first, and is not just a folder's name. The command knows which words it has. */
export function isCommand([first = '', second = '-']: string[]): boolean {
  if (/^(-h|-V|--help|--version)$/.test(first)) return true;
  const isLoneFolder = existsSync(first) && second.startsWith('-');
  return /^[a-z][a-z-]*$/.test(first) && first !== 'start' && !isLoneFolder;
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
