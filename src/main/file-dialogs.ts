import { dialog } from 'electron';
import type { BrowserWindow, OpenDialogOptions } from 'electron';
import type { Hub } from '../station/live/hub';

const PROPERTIES: Record<string, OpenDialogOptions['properties']> = {
  file: ['openFile'],
  files: ['openFile', 'multiSelections'],
  folder: ['openDirectory'],
};

/** Only the asynchronous dialogs: the others would stop the show while they are up. */
export function answerFileDialogs(hub: Hub, parent: BrowserWindow): void {
  hub.handle({
    'desktop.choose': async ({ mode, title, extensions, suggestedPath: defaultPath }) => {
      // GTK's filters mind letter case.
      const anyCase = extensions.flatMap((extension) => [extension, extension.toUpperCase()]);
      const filters = extensions.length
        ? [{ name: extensions.join(', '), extensions: anyCase }]
        : [];
      const options = { title, defaultPath, filters };
      if (mode !== 'save')
        return (await dialog.showOpenDialog(parent, { ...options, properties: PROPERTIES[mode] }))
          .filePaths;
      const { canceled, filePath } = await dialog.showSaveDialog(parent, options);
      return canceled || !filePath ? [] : [filePath];
    },
  });
}
