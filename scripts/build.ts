// Builds everything under dist/. With --if-stale, only when a source changed, and without types.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundleGui } from './build/gui-bundle';
import { generateKernels } from './build/kernels';
import { bundleNodePrograms } from './build/node-bundles';
import { hashFiles, ROOT } from './build/source-hash';

const STAMP = join(ROOT, 'dist', '.source-hash');
const INPUTS = ['src', 'scripts', 'package.json', 'package-lock.json'];

function emitTypes(): void {
  const tsc = require.resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.types.json'], {
    cwd: ROOT,
    stdio: 'inherit',
  });
}

async function build(onlyIfStale: boolean): Promise<void> {
  generateKernels();
  const hash = hashFiles(INPUTS);
  if (onlyIfStale && existsSync(STAMP) && readFileSync(STAMP, 'utf8') === hash) return;
  rmSync(join(ROOT, 'dist'), { recursive: true, force: true });
  await Promise.all([bundleNodePrograms(), bundleGui()]);
  if (!onlyIfStale) emitTypes();
  writeFileSync(STAMP, hash);
}

build(process.argv.includes('--if-stale')).catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
