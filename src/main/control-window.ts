import { screen } from 'electron';
import type { BrowserWindow } from 'electron';
import type { Hub } from '../station/live/hub';
import { createStationWindow } from './station-window';

const MIN_RELOAD_INTERVAL_MS = 1000;

export function openControlWindow(hub: Hub): BrowserWindow {
  const { width, height } = screen.getPrimaryDisplay().workAreaSize;
  const window = createStationWindow(hub, 'index.html', {
    title: 'Mistdeck',
    width: Math.min(1440, width),
    height: Math.min(900, height),
    minWidth: 960,
    minHeight: 600,
    backgroundColor: '#0e1014',
    autoHideMenuBar: true,
  });
  let nextReload = 0;
  window.webContents.on('render-process-gone', () => {
    const wait = Math.max(0, nextReload - performance.now());
    nextReload = performance.now() + wait + MIN_RELOAD_INTERVAL_MS;
    setTimeout(() => window.isDestroyed() || window.reload(), wait);
  });
  return window;
}
