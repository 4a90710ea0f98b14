import { build } from 'esbuild';
import { ROOT } from './source-hash';

const ENTRY_POINTS: Record<string, string> = {
  index: 'src/index.ts',

  cli: 'src/cli/main.ts',
  'cli-all': 'src/cli/all-commands.ts',
  'cli-run': 'src/cli/run/alone.ts',

  main: 'src/main/main.ts',
  preload: 'src/main/preload.ts',
  'board-worker': 'src/station/live/board/board-worker.ts',
  'workbench-worker': 'src/station/workbench/workbench-worker.ts',
  'job-process': 'src/station/live/jobs/job-process.ts',
  'rehearsal-worker': 'src/station/rehearsal/rehearsal-worker.ts',
  'export-process': 'src/station/render/export-process.ts',

  'audio-host': 'src/station/audio/live/audio-host.ts',
  'serial-host': 'src/station/inputs/dmx/serial-host.ts',
};

/** CommonJS for Node 18, which every supported Electron can load. */
export async function bundleNodePrograms(): Promise<void> {
  await build({
    absWorkingDir: ROOT,
    entryPoints: ENTRY_POINTS,
    outdir: 'dist',
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'cjs',
    target: 'node18',
    // Node reads and parses it all at each start. Names stay, for stack traces.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    sourcemap: true,
    logLevel: 'warning',
  });
}
