// Starts the real Electron application on an X server of the test's own.
import type { ChildProcess } from 'node:child_process';
import type { Page } from 'playwright-core';
import { startDisplay, startElectron, writeSettings } from '../../support/electron';
import { scratchFolder } from '../../support/scratch-folder';
import { stop } from '../inputs/programs';
import { eventually, watchForErrors } from './page';

let xServer: ChildProcess;
const running: ChildProcess[] = [];
const errors: string[] = [];
export const x = { display: '' };

beforeAll(async () => {
  ({ name: x.display, server: xServer } = await startDisplay());
});
afterEach(async () => {
  await Promise.all(running.splice(0).map(stop));
  expect(errors.splice(0)).toEqual([]);
});
afterAll(() => stop(xServer));

export function freshHome(settings: object = {}) {
  const home = scratchFolder();
  writeSettings(home, settings);
  return home;
}

export async function launch({ files = [] as string[], home = freshHome(), env = {} } = {}) {
  const variables = { DISPLAY: x.display, MISTDECK_HOME: home, ...env };
  const { app, inMain, firstWindow } = await startElectron(files, variables);
  const child = app.process();
  running.push(child);
  await firstWindow();
  // An output that was left open may come up before the controls.
  const controls = () => app.windows().find((window) => window.url().endsWith('index.html'));
  await eventually(controls, (found) => expect(found).toBeDefined());
  const page = controls()!;
  watchForErrors(page, errors);

  /** The system's file dialogs cannot be driven, so the next ones answer with this path. */
  const answerDialogsWith = (path: string) =>
    inMain(({ dialog }, filePath) => {
      const answer = async () => ({ canceled: false, filePath, filePaths: [filePath] });
      Object.assign(dialog, { showOpenDialog: answer, showSaveDialog: answer });
    }, path);

  /** The output has a hidden understudy on the same page, so the visible one is given a name. */
  async function outputPage(): Promise<Page> {
    let found: Page | undefined;
    async function find() {
      await inMain(({ BrowserWindow }) =>
        BrowserWindow.getAllWindows()
          .find((window) => window.isVisible() && window.getTitle() === 'Mistdeck output')
          ?.webContents.executeJavaScript('window.name = "shown"'),
      );
      for (const window of app.windows())
        if ((await window.evaluate('window.name')) === 'shown') found = window;
    }
    await eventually(find, () => expect(found).toBeDefined());
    watchForErrors(found!, errors);
    return found!;
  }

  return { app, page, home, inMain, answerDialogsWith, outputPage, quit: () => stop(child) };
}
