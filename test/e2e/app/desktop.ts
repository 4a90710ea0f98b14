// Starts the real Electron application on an X server of the test's own (Debian's xvfb).
// Where Electron cannot download its runtime, ELECTRON_OVERRIDE_DIST_PATH names one.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { _electron, type Page } from 'playwright-core';
import { packageRoot } from '../../../src/station/package-info';
import { scratchFolder } from '../../support/scratch-folder';
import { stop } from '../inputs/programs';
import { eventually, PATIENCE_MS, watchForErrors } from './page';

/** Software WebGL, and no sandbox where Chromium refuses one. */
export const CHROMIUM_SWITCHES = [
  '--use-angle=swiftshader',
  '--ignore-gpu-blocklist',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

let xServer: ChildProcess;
const running: ChildProcess[] = [];
const errors: string[] = [];
export const x = { display: '' };

beforeAll(async () => {
  const options = ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '1280x760x24'];
  xServer = spawn('Xvfb', options, { stdio: ['ignore', 'pipe', 'ignore'] });
  x.display = `:${String((await once(xServer.stdout!, 'data'))[0]).trim()}`;
});
afterEach(async () => {
  await Promise.all(running.splice(0).map(stop));
  expect(errors.splice(0)).toEqual([]);
});
afterAll(() => stop(xServer));

/** A folder for settings. Quality stays put, so that a slow machine is only slow. */
export function freshHome(settings: object = {}) {
  const home = scratchFolder();
  const content = { format: 'mistdeck-settings', version: 1, adaptQuality: false, ...settings };
  writeFileSync(join(home, 'settings.json'), JSON.stringify(content));
  return home;
}

export function electronFolder() {
  const folder =
    process.env.ELECTRON_OVERRIDE_DIST_PATH ?? join(packageRoot, 'node_modules/electron/dist');
  if (existsSync(join(folder, 'electron'))) return folder;
  throw new Error('Run "npx install-electron", or set ELECTRON_OVERRIDE_DIST_PATH.');
}

export async function launch({ files = [] as string[], home = freshHome(), env = {} } = {}) {
  const app = await _electron.launch({
    executablePath: join(electronFolder(), 'electron'),
    args: [packageRoot, ...CHROMIUM_SWITCHES, '--use-fake-device-for-media-stream', ...files],
    env: { ...process.env, DISPLAY: x.display, MISTDECK_HOME: home, ...env },
    timeout: PATIENCE_MS,
  });
  const child = app.process();
  running.push(child);
  const page = await app.firstWindow({ timeout: PATIENCE_MS });
  watchForErrors(page, errors);

  /** Runs a function in the main process, with Electron's module as its first argument. */
  function inMain<T, A>(
    task: (electron: typeof import('electron'), argument: A) => T,
    argument?: A,
  ) {
    const electron = "process.mainModule.require('electron')";
    return app.evaluate(`(${task})(${electron}, ${JSON.stringify(argument)})`) as Promise<
      Awaited<T>
    >;
  }

  /** The system's file dialogs cannot be driven, so the next ones answer with this path. */
  const answerDialogsWith = (path: string) =>
    inMain(({ dialog }, filePath) => {
      const answer = async () => ({ canceled: false, filePath, filePaths: [filePath] });
      Object.assign(dialog, { showOpenDialog: answer, showSaveDialog: answer });
    }, path);

  async function outputPage(): Promise<Page> {
    const find = () => app.windows().find((window) => window.url().endsWith('output.html'));
    await eventually(find, (found) => expect(found).toBeDefined());
    watchForErrors(find()!, errors);
    return find()!;
  }

  return { app, page, home, inMain, answerDialogsWith, outputPage, quit: () => stop(child) };
}
