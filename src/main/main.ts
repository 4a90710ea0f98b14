// Electron's main process: it hosts the station and puts windows on it.
import { join, resolve } from 'node:path';
import { app, dialog } from 'electron';
import { errorMessage } from '../station/error-message';
import { openFiles } from '../station/live/open-files';
import { startStation } from '../station/live/station';
import type { Station } from '../station/live/station';
import { userFolders } from '../station/live/user-folders';
import { registerAppScheme, serveAppScheme } from './app-scheme';
import { openControlWindow } from './control-window';
import { answerFileDialogs } from './file-dialogs';
import { installMenu } from './menu';
import { Output } from './output';
import { isCommand, runCommand } from './packaged-command';
import { lockDown } from './security';

/** The files on a command line; run from source, the first argument is the application itself. */
function filesIn(argv: string[], folder: string): string[] {
  const isLoaderOption = (index: number): boolean => argv[index - 1] === '-r';
  return argv
    .filter((argument, index) => !argument.startsWith('-') && !isLoaderOption(index))
    .slice(process.defaultApp ? 2 : 1)
    .filter((argument, index) => index > 0 || argument !== 'start')
    .map((file) => resolve(folder, file));
}

/** A file that cannot be opened must not keep the application from starting. */
async function startWith(files: string[]): Promise<Station> {
  try {
    return await startStation({ files });
  } catch (error) {
    const station = await startStation();
    station.notify('error', errorMessage(error));
    return station;
  }
}

async function run(files: string[]): Promise<void> {
  const [station] = await Promise.all([startWith(files), app.whenReady()]);
  // Electron's own answer is a modal box, which would stop the show.
  const report = (error: unknown): void => {
    console.error(error);
    station.notify('error', `Something went wrong: ${errorMessage(error)}`);
  };
  process.on('uncaughtException', report).on('unhandledRejection', report);

  lockDown();
  serveAppScheme(station);
  const controls = openControlWindow(station.hub);
  const output = new Output(station, controls);
  answerFileDialogs(station.hub, controls);
  installMenu(station, output);
  openLateFiles = (paths) => {
    if (controls.isMinimized()) controls.restore();
    controls.focus();
    void openFiles(station, paths);
  };
  if (lateFiles.length > 0) openLateFiles(lateFiles);

  let closing = false;
  async function quit(): Promise<void> {
    if (closing) return;
    closing = true;
    output.setOpen(false);
    await station.close().finally(() => app.exit(0));
  }
  async function quitIfMeant(event: { preventDefault(): void }): Promise<void> {
    event.preventDefault();
    if (output.isOpen) {
      const { response } = await dialog.showMessageBox(controls, {
        type: 'warning',
        message: 'The output window is open. End the show and quit?',
        buttons: ['Keep playing', 'Quit'],
        defaultId: 0,
        cancelId: 0,
      });
      if (response === 0) return;
    }
    await quit();
  }
  controls.on('close', quitIfMeant);
  app.on('before-quit', quitIfMeant);
  process.on('SIGINT', quit).on('SIGTERM', quit);
}

const lateFiles: string[] = [];
let openLateFiles = (paths: string[]): void => void lateFiles.push(...paths);

app.setPath('userData', join(userFolders().home, 'electron'));
const files = filesIn(process.argv, process.cwd());
if (!process.defaultApp && isCommand(process.argv.slice(1))) {
  app.exit(runCommand(process.argv.slice(1)));
} else if (app.requestSingleInstanceLock({ files })) {
  app.on('second-instance', (_event, _argv, _folder, data) =>
    openLateFiles((data as { files?: string[] } | null)?.files ?? []),
  );
  app.on('open-file', (event, path) => {
    event.preventDefault();
    openLateFiles([path]);
  });
  registerAppScheme();
  run(files).catch((error: unknown) => {
    console.error(`mistdeck: ${errorMessage(error)}`);
    app.exit(1);
  });
} else {
  console.error('Mistdeck is already running; its window has been brought forward.');
  app.exit(0);
}
