import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import type { Show } from '../../src/station/show/show';
import { saveShow } from '../../src/station/show/show-file';
import { startDisplay, startElectron, writeSettings } from '../../test/support/electron';

export type Desktop = Awaited<ReturnType<typeof startElectron>> & { controls: Page };

const PATIENCE_MS = 120_000;

/** The real application on an X server of its own, playing a show on its output window. */
export async function withDesktop(
  show: Show,
  measure: (desktop: Desktop) => Promise<void>,
): Promise<void> {
  const home = mkdtempSync(join(tmpdir(), 'mistdeck-bench-'));
  const path = join(home, 'bench.mistshow');
  await saveShow(path, show);
  writeSettings(home);
  const display = await startDisplay();
  try {
    const electron = await startElectron([path], { DISPLAY: display.name, MISTDECK_HOME: home });
    const child = electron.app.process();
    const ended = once(child, 'exit');
    try {
      const controls = await electron.firstWindow();
      controls.setDefaultTimeout(PATIENCE_MS);
      await controls.getByRole('button', { name: 'Output', exact: true }).click();
      await measure({ ...electron, controls });
    } finally {
      child.kill('SIGTERM');
      await ended;
    }
  } finally {
    display.server.kill();
    rmSync(home, { recursive: true, maxRetries: 5 });
  }
}

/** The window that shows a page now, and how many frames it has painted; null while it is down. */
export function windowState(
  { inMain }: Desktop,
  page: string,
): Promise<{ pid: number; painted: number } | null> {
  return inMain(async ({ BrowserWindow }, name: string) => {
    const contents = BrowserWindow.getAllWindows().find(
      (window) => window.isVisible() && window.webContents.getURL().endsWith(name),
    )?.webContents;
    if (!contents || contents.isCrashed()) return null;
    const pid = contents.getOSProcessId();
    const painted = await Promise.race([
      contents.executeJavaScript('document.querySelector("canvas")?.dataset.painted'),
      new Promise((resolve) => setTimeout(resolve, 200)),
    ]).catch(() => null);
    return painted ? { pid, painted: Number(painted) } : null;
  }, page);
}
