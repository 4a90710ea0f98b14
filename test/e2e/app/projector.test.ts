import { launch } from './desktop';
import { button, eventually, says, shows } from './page';
import { writeColourShow } from './shows';

jest.setTimeout(600_000);

// Xvfb has one display, so the second is a stand-in that Electron's screen module is made to report.
test('the output fills the projector, waits while it is unplugged, and goes back', async () => {
  const { path } = await writeColourShow();
  const { page, inMain, outputPage } = await launch({ files: [path] });
  const plugIn = (id: number | null) =>
    inMain(({ screen }, projector) => {
      const laptop = screen.getPrimaryDisplay();
      const bounds = { x: 400, y: 200, width: 480, height: 270 };
      const others = projector === null ? [] : [{ ...laptop, id: projector, bounds }];
      screen.getAllDisplays = () => [laptop, ...others];
      screen.emit(projector === null ? 'display-removed' : 'display-added');
    }, id);
  async function outputIs(width: number, colour: string) {
    const widths = () =>
      inMain(({ BrowserWindow }) =>
        BrowserWindow.getAllWindows()
          .filter((window) => window.isVisible() && window.getTitle() === 'Mistdeck output')
          .map((window) => window.getContentSize()[0]),
      );
    await eventually(widths, (found) => expect(found).toEqual([width]));
    await shows(await outputPage(), colour);
  }

  await shows(page, 'red');
  await plugIn(7);
  await button(page, 'Output').click();
  await outputIs(480, 'red');
  await plugIn(null);
  await says(page.getByRole('alert'), 'The projector is gone');
  await page.keyboard.press('ArrowRight');
  await outputIs(800, 'green');
  await plugIn(8);
  await outputIs(480, 'green');
});
