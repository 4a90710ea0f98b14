// Drives the real Electron application, for the end-to-end tests and the benchmarks.
// Where Electron cannot download its runtime, ELECTRON_OVERRIDE_DIST_PATH names one.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type * as Electron from 'electron';
import { _electron } from 'playwright-core';
import { packageRoot } from '../../src/station/package-info';

const START_TIMEOUT_MS = 120_000;

/** Software WebGL where there is no GPU, and no sandbox where Chromium refuses one. */
export const CHROMIUM_SWITCHES = [
  '--enable-unsafe-swiftshader',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

/** An X server of our own (Debian's xvfb). */
export async function startDisplay(): Promise<{ name: string; server: ChildProcess }> {
  const options = ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '1280x760x24'];
  const server = spawn('Xvfb', options, { stdio: ['ignore', 'pipe', 'ignore'] });
  await once(server, 'spawn');
  return { name: `:${String((await once(server.stdout, 'data'))[0]).trim()}`, server };
}

/** Quality stays put, so that a slow machine is only slow. */
export function writeSettings(home: string, settings: object = {}) {
  const content = { format: 'mistdeck-settings', version: 1, adaptQuality: false, ...settings };
  writeFileSync(join(home, 'settings.json'), JSON.stringify(content));
}

export function electronFolder() {
  const folder =
    process.env.ELECTRON_OVERRIDE_DIST_PATH ?? join(packageRoot, 'node_modules/electron/dist');
  if (existsSync(join(folder, 'electron'))) return folder;
  throw new Error('Run "npx install-electron", or set ELECTRON_OVERRIDE_DIST_PATH.');
}

export async function startElectron(files: string[], env: Record<string, string>) {
  const app = await _electron.launch({
    executablePath: join(electronFolder(), 'electron'),
    args: [packageRoot, ...CHROMIUM_SWITCHES, '--use-fake-device-for-media-stream', ...files],
    env: { ...(process.env as Record<string, string>), ...env },
    timeout: START_TIMEOUT_MS,
  });

  /** Runs a function in the main process, with Electron's module as its first argument. */
  function inMain<T, A>(task: (electron: typeof Electron, argument: A) => T, argument?: A) {
    const electron = "process.mainModule.require('electron')";
    const call = `(${task})(${electron}, ${JSON.stringify(argument)})`;
    return app.evaluate(call) as Promise<Awaited<T>>;
  }

  return { app, inMain, firstWindow: () => app.firstWindow({ timeout: START_TIMEOUT_MS }) };
}
