import { Menu, shell } from 'electron';
import type { MenuItemConstructorOptions } from 'electron';
import type { Station } from '../station/live/station';
import type { MenuCommand } from '../station/protocol/desktop';
import type { Output } from './output';

export function installMenu({ hub, folders }: Station, output: Output): void {
  let serial = 0;
  hub.publish('menu', { command: null, serial });
  // The page handles the keys itself, as it must in a browser; the menu only shows them.
  const item = (label: string, command: MenuCommand, key?: string): MenuItemConstructorOptions => ({
    label,
    accelerator: key,
    registerAccelerator: false,
    click: () => hub.publish('menu', { command, serial: ++serial }),
  });
  const template: MenuItemConstructorOptions[] = [
    {
      label: 'File',
      submenu: [
        item('New show', 'new'),
        item('Open…', 'open', 'CmdOrCtrl+O'),
        item('Save show as…', 'saveAs', 'CmdOrCtrl+Shift+S'),
        { type: 'separator' },
        { label: "Show Mistdeck's folder", click: () => void shell.openPath(folders.home) },
        { type: 'separator' },
        { role: 'quit' },
      ],
    },
    { role: 'editMenu' },
    {
      label: 'View',
      submenu: [
        { label: 'Open the output window', click: () => output.setOpen(true) },
        { type: 'separator' },
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'togglefullscreen' },
      ],
    },
    { role: 'help', submenu: [item('Keys and help', 'help', 'F1')] },
  ];
  if (process.platform === 'darwin') template.unshift({ role: 'appMenu' });
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
