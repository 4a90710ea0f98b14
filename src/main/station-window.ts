import { join } from 'node:path';
import { BrowserWindow, MessageChannelMain } from 'electron';
import type { BrowserWindowConstructorOptions } from 'electron';
import type { Connection, Hub } from '../station/live/hub';
import { assetPath, packageRoot } from '../station/package-info';
import { APP_ORIGIN, isAppUrl } from './app-scheme';

/** Stands between a window's messages and the hub; it calls `deliver` now or later. */
export type Gate = (deliver: () => void) => void;

/** A sandboxed window on one of the GUI's pages, with a port to the hub each time it loads. */
export function createStationWindow(
  hub: Hub,
  page: 'index.html' | 'output.html',
  options: BrowserWindowConstructorOptions,
  gate: Gate = (deliver) => deliver(),
): BrowserWindow {
  const window = new BrowserWindow({
    icon: assetPath('icons', 'icon.png'),
    ...options,
    webPreferences: {
      preload: join(packageRoot, 'dist', 'preload.js'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
      backgroundThrottling: false,
    },
  });
  let connection: Connection | undefined;
  window.webContents.ipc.on('connect', ({ senderFrame }) => {
    if (!senderFrame || senderFrame.parent || !isAppUrl(senderFrame.url)) return;
    connection?.close();
    const { port1, port2 } = new MessageChannelMain();
    const opened = (connection = hub.connect((message) => port1.postMessage(message)));
    port1.on('message', ({ data }) => gate(() => opened.receive(data)));
    port1.on('close', () => opened.close());
    port1.start();
    senderFrame.postMessage('port', null, [port2]);
  });
  window.webContents.on('render-process-gone', () => connection?.close());
  window.on('closed', () => connection?.close());
  // A load that fails because the renderer died is followed by another.
  window.loadURL(`${APP_ORIGIN}/${page}`).catch(() => {});
  return window;
}
