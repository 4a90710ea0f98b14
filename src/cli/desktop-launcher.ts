import { execFile, spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { packageRoot } from '../station/package-info';
import { EXIT_FAILED } from './exit-status';

const DOWNLOAD_TIMEOUT_MS = 300_000;
/** A failure this early means that Electron cannot run here, not that the show has crashed. */
const STARTUP_MS = 8000;
const PATIENCE_MS = 4000;

export type DesktopOutcome = { exitCode: number } | { obstacle: string };

function hasDisplay(): boolean {
  if (process.platform === 'darwin' || process.platform === 'win32') return true;
  return Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** Electron's package downloads its runtime when first asked for it, noisily; so ask in a child. */
function findElectron(): Promise<string | null> {
  return new Promise((resolve) => {
    const options = { cwd: packageRoot, timeout: DOWNLOAD_TIMEOUT_MS };
    const explain = (): unknown => process.stderr.isTTY && console.error('Downloading Electron...');
    const slow = setTimeout(explain, PATIENCE_MS);
    execFile(process.execPath, ['-p', "require('electron')"], options, (error, output) => {
      clearTimeout(slow);
      const path = output.trim().split(/\r?\n/).at(-1) ?? '';
      resolve(!error && existsSync(path) ? path : null);
    });
  });
}

/** Runs the desktop application to its end, or says what keeps it from starting. */
export async function runDesktop(files: string[]): Promise<DesktopOutcome> {
  if (!hasDisplay()) return { obstacle: 'There is no display' };
  const electron = await findElectron();
  if (!electron) return { obstacle: 'No Electron runtime is to be had' };

  // Chromium refuses to run its sandbox as root.
  const switches = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const child = spawn(electron, [packageRoot, ...switches, ...files], {
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
    stdio: ['ignore', 'inherit', 'pipe'],
  });
  let early: string | null = '';
  const endStartup = (): void => {
    process.stderr.write(early ?? '');
    early = null;
  };
  const startup = setTimeout(endStartup, STARTUP_MS);
  child.stderr.on('data', (text) =>
    early === null ? process.stderr.write(text) : (early += text),
  );
  let interrupted = false;
  const forward = (): unknown => (interrupted = child.kill('SIGTERM'));
  process.on('SIGINT', forward).on('SIGTERM', forward);

  const code = await new Promise<number | null>((resolve) => {
    child.on('close', resolve).on('error', (error) => {
      early = error.message;
      resolve(null);
    });
  });
  clearTimeout(startup);
  process.off('SIGINT', forward).off('SIGTERM', forward);
  if (code === 0 || interrupted || early === null) {
    endStartup();
    return { exitCode: code === 0 || interrupted ? 0 : EXIT_FAILED };
  }
  const cause = early
    .trim()
    .split('\n')[0]
    .replace(/^\[.*?\] */, '');
  return { obstacle: `Electron could not start${cause && ` (${cause})`}` };
}
