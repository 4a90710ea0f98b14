import { stat } from 'node:fs/promises';
import type { Command } from 'commander';
import { EXIT_FAILED } from './exit-status';

async function check(paths: string[], { json }: { json?: boolean }): Promise<void> {
  const { findPatchFiles, formatDiagnostic, loadPatchFile } = await import('../station/patch-file');
  let [checked, failed, warned] = [0, 0, 0];
  for (const path of paths) {
    const status = await stat(path).catch(() => null);
    const files = status?.isDirectory() ? await findPatchFiles(path) : [path];
    if (files.length === 0) {
      console.error(`mistdeck: ${path}: there is no .fnp or .milk file in this folder`);
      process.exitCode = EXIT_FAILED;
    }
    for (const file of files) {
      const { patch, diagnostics } = await loadPatchFile(file);
      if (json) console.log(JSON.stringify({ file, ok: patch !== null, diagnostics }));
      else for (const diagnostic of diagnostics) console.log(formatDiagnostic(file, diagnostic));
      checked++;
      if (!patch) failed++;
      else if (diagnostics.length > 0) warned++;
    }
  }
  console.error(`${checked - failed} of ${checked} compiled, ${warned} with warnings`);
  if (failed > 0) process.exitCode = EXIT_FAILED;
}

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description('compile patches, and report their errors and warnings')
    .argument('<paths...>', '.fnp and .milk files, or folders to search for them')
    .option('--json', 'print one line of JSON for each file')
    .action(check);
}
