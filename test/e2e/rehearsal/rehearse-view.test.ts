import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { clickTrack } from '../../support/click-track';
import { serve } from '../../support/served';
import { launchChromium } from '../app/browser';
import { button, eventually, goTo, region, says, shows, watchForErrors } from '../app/page';
import { writeColourShow } from '../app/shows';

jest.setTimeout(400_000);

function probe(video: string) {
  const args = ['-v', 'error', '-of', 'json', '-show_streams', '-show_format', `file:${video}`];
  const { streams, format } = JSON.parse(execFileSync('ffprobe', args, { encoding: 'utf8' }));
  return { streams, seconds: Number(format.duration) };
}

test('a set is cued, looped and exported, and a performance recorded and replayed', async () => {
  const { folder, path } = await writeColourShow();
  const at = (name: string) => join(folder, name);
  writeFileSync(at('clicks.wav'), clickTrack(8, [1, 2, 3, 4, 5, 6, 7]));
  const errors: string[] = [];
  const [server, browser] = await Promise.all([serve(['serve', path]), launchChromium()]);
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    watchForErrors(page, errors);
    await page.goto(server.url);
    const field = (name: string) => page.getByRole('textbox', { name, exact: true });
    const playheadIs = (time: RegExp) =>
      eventually(
        () => field('Playhead').inputValue(),
        (text) => expect(text).toMatch(time),
      );
    async function browse() {
      await eventually(
        () => field('Folder').inputValue(),
        (text) => expect(text).not.toBe(''),
      );
      await field('Folder').fill(folder);
      await field('Folder').press('Enter');
      await page.getByRole('option', { name: 'patches' }).waitFor();
    }
    async function pointAt(lane: string, seconds: number) {
      const { x, y, width, height } = (await page.locator(`.lane.${lane}`).boundingBox())!;
      await page.mouse.move(x + (width * seconds) / 8, y + height / 2);
    }
    async function drag(lane: string, from: number, to = from) {
      await pointAt(lane, from);
      await page.mouse.down();
      await pointAt(lane, to);
      await page.mouse.up();
    }
    async function exportAs(format: string, name: string) {
      await button(page, 'Export').click();
      await page.getByRole('radio', { name: format }).check();
      await button(page, 'Choose where…').click();
      await browse();
      await field('File name').fill(name);
      await button(page, 'Save').click();
      await page.getByText(`Exported ${at(name)}`).waitFor({ timeout: 200_000 });
      return probe(at(name));
    }

    await shows(page, 'red');
    await button(page, 'Record the performance').click();
    await page.getByText(/^Recording 0:0[1-9]/).waitFor();
    await button(page, 'Next patch').click();
    await shows(page, 'green');
    await button(page, 'Record the performance').click();

    await goTo(page, 'Rehearse');
    await button(page, 'Choose the music…').click();
    await browse();
    await page.getByRole('option', { name: 'clicks.wav' }).click();
    await says(region(page, 'Timeline'), 'of 0:08');
    await drag('wave', 4.1);
    await playheadIs(/^0:04\.(09|1)/);
    await shows(page, 'red');

    await button(page, 'Patch').click();
    await page.getByRole('searchbox').fill('blue');
    await page.keyboard.press('Enter');
    await says(region(page, 'Cues'), /0:04\.00\s+Play blue/);
    await drag('cues', 4, 2.03);
    await says(region(page, 'Cues'), /0:02\.00\s+Play blue/);
    await shows(page, 'blue');
    await eventually(
      () => JSON.parse(readFileSync(path, 'utf8')).cues,
      (cues) => expect(cues).toMatchObject([{ seconds: 2, patch: 'patches/blue.fnp' }]),
    );

    await drag('ruler', 1, 2);
    await drag('wave', 1.8);
    await shows(page, 'red');
    await page.keyboard.press('Space');
    await playheadIs(/^0:01\.[0-6]/);
    await page.keyboard.press('Space');

    expect(await exportAs('MP4', 'set.mp4')).toMatchObject({
      seconds: expect.closeTo(8, 1),
      streams: [{ codec_name: 'h264', width: 160, nb_frames: '192' }, { codec_name: 'aac' }],
    });

    await region(page, 'Recordings')
      .getByText(/^colours /)
      .click();
    await says(page.locator('.lane.patches'), /red\s+green/);
    await drag('wave', 7.99);
    await shows(page, 'green');
    expect(await exportAs('WebM', 'night.webm')).toMatchObject({
      streams: [{ codec_name: 'vp9', width: 160 }, { codec_name: 'opus' }],
    });
  } finally {
    await browser.close();
    expect(await server.stop()).toMatchObject({ status: 0 });
  }
  expect(errors).toEqual([]);
});
