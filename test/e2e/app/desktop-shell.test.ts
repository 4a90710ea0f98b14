// Needs Debian's ffmpeg, to make a video file.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launch } from './desktop';
import { button, eventually, goTo, picture, says, shows } from './page';
import { writeColourShow } from './shows';

jest.setTimeout(600_000);

test('windows are sandboxed, fill the chosen display, and feed the video input', async () => {
  const { path, folder, red } = await writeColourShow();
  writeFileSync(red, 'decay = 0\nwave_a = 0\nvideo_a = 1\n');
  const clip = join(folder, 'clip #1.webm');
  const blue = ['-f', 'lavfi', '-i', 'color=blue:s=160x120:d=1'];
  execFileSync('ffmpeg', ['-v', 'error', ...blue, '-c:v', 'libvpx', clip]);
  const { page, inMain, answerDialogsWith, outputPage } = await launch({ files: [path] });
  await says(page.getByRole('heading', { level: 1 }), 'red');
  await shows(page, 'black');

  expect(await page.evaluate('[typeof require, typeof process, Object.keys(desktop)]')).toEqual([
    'undefined',
    'undefined',
    ['connect', 'pathOf'],
  ]);
  expect(await page.evaluate("window.open('mistdeck://app/output.html')")).toBeNull();
  const microphone = 'navigator.mediaDevices.getUserMedia({ audio: true }).catch((e) => e.name)';
  expect(await page.evaluate(microphone)).toBe('NotAllowedError');

  await goTo(page, 'Inputs', 'Video');
  await page.getByRole('radio', { name: 'Video file' }).click();
  await answerDialogsWith(clip);
  await button(page, 'Choose…').click();
  await shows(page, 'blue');
  // Chromium's stand-in for a camera shows a green picture.
  await page.getByRole('radio', { name: 'Webcam' }).click();
  await eventually(
    () => picture(page),
    ([, green, blueLevel]) => expect(green - blueLevel).toBeGreaterThan(60),
  );
  await page.getByRole('radio', { name: 'Off' }).click();
  await shows(page, 'black');

  await goTo(page, 'Settings');
  await page.getByRole('combobox', { name: 'Size' }).selectOption('640×360 (16:9)');
  await eventually(
    () => page.locator('canvas').getAttribute('height'),
    (height) => expect(height).toBe('360'),
  );
  await page.getByRole('combobox', { name: 'Display' }).selectOption({ index: 2 });
  await button(page, 'Output').click();
  await outputPage();
  const output = () =>
    inMain(({ BrowserWindow, screen, powerSaveBlocker }) => {
      const window = BrowserWindow.getAllWindows().find(
        (each) => each.isVisible() && each.getTitle() === 'Mistdeck output',
      );
      window?.close();
      const short = screen.getPrimaryDisplay().bounds.width - (window?.getBounds().width ?? 0);
      return { fills: short <= 1, awake: [0, 1].some((id) => powerSaveBlocker.isStarted(id)) };
    });
  for (let attempt = 0; attempt < 2; attempt++)
    await eventually(output, (state) => expect(state).toEqual({ fills: true, awake: true }));
});
