// Runs bench/ as a bundle, like the product: code that tsx loads file by file is several times slower.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { ROOT } from './build/source-hash';

const outfile = join(ROOT, 'node_modules', '.cache', 'mistdeck', 'bench.js');
buildSync({
  absWorkingDir: ROOT,
  entryPoints: ['bench/index.ts'],
  outfile,
  bundle: true,
  packages: 'external',
  platform: 'node',
  logLevel: 'warning',
});
const { status } = spawnSync(process.execPath, [outfile, ...process.argv.slice(2)], {
  stdio: 'inherit',
});
process.exitCode = status ?? 1;
