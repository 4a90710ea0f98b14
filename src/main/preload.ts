// All that the page gets from Electron: a port to the station, and the paths of dropped files.
import { contextBridge, ipcRenderer, webUtils } from 'electron';

declare const window: { postMessage(message: string, origin: string, ports: unknown[]): void };

ipcRenderer.on('port', ({ ports }) => window.postMessage('station-port', '/', ports));

contextBridge.exposeInMainWorld('desktop', {
  connect: (): void => ipcRenderer.send('connect'),
  // Before Electron 29 there was no webUtils, and a File carried its path.
  pathOf: (file: File & { path?: string }): string =>
    webUtils?.getPathForFile(file) ?? file.path ?? '',
});
