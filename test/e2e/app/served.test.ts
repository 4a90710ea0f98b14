import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { scratchFolder } from '../../support/scratch-folder';
import { serve } from '../../support/served';
import { solidPatch, solidPreset } from '../../support/solid-patch';
import { launchChromium } from './browser';
import {
  button,
  eventually,
  expectMovingPicture,
  goTo,
  region,
  replaceText,
  says,
  shows,
  watchForErrors,
} from './page';
import { writeColourShow } from './shows';

jest.setTimeout(600_000);

const errors: string[] = [];
let browser: Browser;
let page: Page;
let server: Awaited<ReturnType<typeof serve>>;

async function open(...files: string[]) {
  server = await serve(['serve', ...files]);
  page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  watchForErrors(page, errors);
  await page.goto(server.url);
}

const drop = (name: string, text: string) =>
  page.evaluate(`{
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([${JSON.stringify(text)}], ${JSON.stringify(name)}));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  }`);

beforeAll(async () => void (browser = await launchChromium()));
afterEach(async () => {
  await page.close();
  expect(await server.stop()).toMatchObject({ status: 0, stderr: '' });
  expect(errors.splice(0)).toEqual([]);
});
afterAll(() => browser.close());

test('the served GUI plays, changes patch, and takes a dropped one or says why not', async () => {
  await open();
  await expectMovingPicture(page);
  const title = page.getByRole('heading', { level: 1 });
  await button(page, 'Lock the patch').click();
  const first = await title.innerText();
  await button(page, 'Next patch').click();
  await eventually(
    () => title.innerText(),
    (name) => expect(name).not.toBe(first),
  );
  await page.keyboard.press('ArrowLeft');
  await says(title, first);

  await drop('<b>blue.fnp', solidPatch('blue'));
  await shows(page, 'blue');
  await says(title, '<b>blue');
  // This browser passes its software WebGL off as a GPU, so pixi.js takes the picture over.
  const webgl = "document.querySelector('canvas').getContext('webgl2')";
  await eventually(
    () => page.evaluate(`${webgl} !== null`),
    (isWebgl) => expect(isWebgl).toBe(true),
  );
  await shows(page, 'blue');
  await page.evaluate(`${webgl}.getExtension('WEBGL_lose_context').loseContext()`);
  await drop(
    'Anon - Green.milk',
    `${solidPreset('green')}MILKDROP_PRESET_VERSION=201\nPSVERSION=2\nwarp_1=\`shader_body {}\n`,
  );
  await shows(page, 'green');
  await says(page.locator('.now-playing'), /^Green\s+Anon\s+no shaders/);
  await drop('broken.fnp', 'zoom = (');
  await page
    .getByRole('alert')
    .getByText(/broken.fnp:1:\d+: error/)
    .waitFor();
  await shows(page, 'green');

  await goTo(page, 'Edit');
  await button(page, 'New patch').click();
  await button(page, 'MilkDrop (.milk)').click();
  const text = page.getByRole('textbox', { name: 'Patch text' });
  await says(text, 'per_pixel_1');
  await replaceText(text, solidPreset('blue'));
  await text.press('Control+Enter');
  await shows(page, 'blue');

  const [output] = await Promise.all([page.waitForEvent('popup'), button(page, 'Output').click()]);
  await shows(output, 'blue');
  await output.close();
  for (const tab of ['Inputs', 'MIDI', 'DMX', 'OSC', 'Video', 'Remote', 'Mapping', 'Settings']) {
    await goTo(page, tab);
    const overflow =
      '[...document.querySelectorAll(".panel")].some((p) => p.scrollWidth > p.clientWidth)';
    expect([tab, await page.evaluate(overflow)]).toEqual([tab, false]);
  }
});

test('a library of 10,000 presets is browsed and searched, and the show saved', async () => {
  const { path, folder } = await writeColourShow();
  const presets = join(scratchFolder(), 'presets');
  mkdirSync(presets);
  for (let number = 0; number < 10_000; number++)
    writeFileSync(
      join(presets, `preset ${number}.fnp`),
      solidPatch(number === 7777 ? 'blue' : 'green'),
    );
  await open(path);

  async function browseTo(place: string) {
    await says(page.getByRole('dialog'), 'Cancel');
    const field = page.getByRole('textbox', { name: 'Folder' });
    await eventually(
      () => field.inputValue(),
      (value) => expect(value).not.toBe(''),
    );
    await field.fill(place);
    await field.press('Enter');
  }
  await button(page, 'Add a folder').click();
  await browseTo(presets);
  await button(page, 'Choose this folder').click();
  const library = region(page, 'Library');
  await says(library, '10,000');
  await library.getByRole('listbox').press('End');
  await library.getByTitle('preset 9999').waitFor();
  expect(await library.getByRole('listbox').getByRole('option').count()).toBeLessThan(50);
  await page.getByRole('searchbox').fill('7777');
  await button(library.getByTitle('preset 7777'), 'Favourite').click();
  await page.getByRole('searchbox').fill('');
  await page.getByRole('combobox', { name: 'Source' }).selectOption('Favourites');
  await library
    .getByTitle('preset 7777')
    .locator('img')
    .click({ position: { x: 10, y: 60 } });
  await shows(page, 'blue');

  await page.keyboard.press('Control+Shift+s');
  await browseTo(folder);
  await page.getByRole('textbox', { name: 'File name' }).fill('copy');
  await button(page, 'Save').click();
  await says(page.locator('.show-button'), /copy\s+Saved/);
  expect(existsSync(join(folder, 'copy.mistshow'))).toBe(true);
});
