import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { runDesktop } from './desktop-launcher';
import { serve } from './serve';

async function start(paths: string[], _options: unknown, command: Command): Promise<void> {
  // This is the default command, so a mistyped one arrives here as a file's name.
  const named = command.parent?.args[0] === 'start';
  if (!named && /^[\w-]+$/.test(paths[0] ?? '') && !existsSync(paths[0]))
    command.error(`error: '${paths[0]}' is neither a command nor a file; see mistdeck --help`);
  const files = paths.map((path) => resolve(path));
  const { checkFilesToOpen } = await import('../station/live/open-files');
  await checkFilesToOpen(files);
  const outcome = await runDesktop(files);
  if ('exitCode' in outcome) {
    process.exitCode = outcome.exitCode;
    return;
  }
  console.error(`${outcome.obstacle}, so the GUI is served instead; open this in a browser:`);
  await serve(files, 0);
}

export function addStartCommand(program: Command): void {
  program
    .command('start', { isDefault: true })
    .description('open the desktop application')
    .argument('[files...]', 'a show, or patches and folders of them')
    .action(start);
}
