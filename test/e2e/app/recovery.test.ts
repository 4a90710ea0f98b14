import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { launch } from './desktop';
import { button, eventually, goTo, region, replaceText, says, shows } from './page';
import { writeColourShow } from './shows';

jest.setTimeout(600_000);

test('the show outlives its firmware, its emulator, its renderers and its own process', async () => {
  const { path } = await writeColourShow();
  const { app, page, home, inMain, outputPage } = await launch({ files: [path] });
  await shows(page, 'red');
  await page.keyboard.press('ArrowRight');
  await button(page, 'Output').click();
  const output = await outputPage();
  await shows(output, 'green');

  await goTo(page, 'Settings');
  for (const [index, drill] of ['Crash the firmware', 'Kill the emulator'].entries()) {
    await button(page, drill).click();
    await says(region(page, 'Recovery'), `Restarts: ${index + 1}`);
    await page.getByText('Restarting the board').waitFor({ state: 'hidden' });
    await shows(output, 'green');
  }
  await goTo(page, 'Edit');
  await replaceText(page.getByRole('textbox', { name: 'Patch text' }), '// not saved yet');
  await eventually(
    () => readFileSync(join(home, 'session.json'), 'utf8'),
    (session) => expect(session).toContain('not saved yet'),
  );

  // Playwright loses a page whose renderer has died, so the main process is asked instead.
  const windows = (name: string) =>
    inMain(async ({ BrowserWindow }, file) => {
      const matching = BrowserWindow.getAllWindows().filter(({ webContents }) =>
        webContents.getURL().endsWith(file),
      );
      const shown = matching.find((window) => window.isVisible())!.webContents;
      const image = await shown.capturePage({ x: 200, y: 200, width: 1, height: 1 });
      const green = image.toBitmap()[1];
      return { count: matching.length, pid: shown.getOSProcessId(), green };
    }, name);
  await eventually(
    () => windows('output.html'),
    ({ count }) => expect(count).toBe(2),
  );
  for (const name of ['output.html', 'index.html']) {
    const killed = (await windows(name)).pid;
    process.kill(killed, 'SIGKILL');
    await eventually(
      () => Promise.race([windows(name), new Promise<never>((_, fail) => setTimeout(fail, 5000))]),
      ({ pid, green }) => expect([pid === killed, green > 200]).toEqual([false, true]),
    );
  }

  app.process().kill('SIGKILL');
  await once(app.process(), 'exit');
  const again = await launch({ home });
  await shows(await again.outputPage(), 'green');
  await goTo(again.page, 'Edit');
  await says(again.page.getByRole('textbox', { name: 'Patch text' }), 'not saved yet');
});
