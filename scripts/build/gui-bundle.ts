import { build } from 'esbuild';
import { ROOT } from './source-hash';

/** The windows' pages, as one flat folder, for the oldest Chromium that we test with. */
export async function bundleGui(): Promise<void> {
  await build({
    absWorkingDir: ROOT,
    entryPoints: [
      'src/renderer/index.html',
      'src/renderer/output.html',
      'src/renderer/controls.tsx',
      'src/renderer/output.ts',
      'assets/icons/icon.svg',
    ],
    entryNames: '[name]',
    outdir: 'dist/gui',
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    target: 'chrome114',
    loader: { '.html': 'copy', '.svg': 'copy', '.woff2': 'file' },
    logLevel: 'warning',
  });
}
