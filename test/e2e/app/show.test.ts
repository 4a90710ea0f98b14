// Needs Debian's liblo-tools, for oscsend.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from '../../station/inputs/loopback';
import { solidPatch } from '../../support/solid-patch';
import { freshHome, launch } from './desktop';
import { button, eventually, goTo, region, replaceText, says, shows } from './page';
import { writeColourShow } from './shows';

jest.setTimeout(600_000);

test('a show is built, saved, reopened and performed on the output window', async () => {
  const { folder, path } = await writeColourShow();
  const gig = join(folder, 'gig.mistshow');
  const first = await launch({ files: [path] });
  let { page } = first;
  await page.getByTitle('New, open, save as').click();
  await button(page, 'New show').click();
  await first.answerDialogsWith(join(folder, 'patches'));
  await button(page, 'Add a folder').click();
  const library = region(page, 'Library');
  await library.getByTitle('green').dragTo(page.locator('.entries'));
  await button(library.getByTitle('blue'), 'Add to the set list').click();
  await page.keyboard.press('Control+f');
  await page.getByRole('searchbox').fill('red');
  await page.keyboard.press('Enter');
  await page.keyboard.press('+');
  const entries = page.getByRole('listbox', { name: 'Entries' });
  await says(entries, /green[^]*blue[^]*red/);
  await entries.press('End');
  await entries.press('Alt+ArrowUp');
  await says(entries, /green[^]*red[^]*blue/);
  await page.getByRole('radio', { name: 'Manual' }).click();
  await first.answerDialogsWith(gig);
  await page.keyboard.press('Control+Shift+s');
  await says(page.locator('.show-button'), /gig\s+Saved/);
  await page.getByRole('slider', { name: 'Blend time' }).fill('0');
  await page.getByText('Cut', { exact: true }).waitFor();
  await first.quit();
  expect(JSON.parse(readFileSync(gig, 'utf8'))).toMatchObject({
    setList: ['green', 'red', 'blue'].map((name) => ({ patch: `patches/${name}.fnp` })),
    advance: { mode: 'manual' },
    blendSeconds: 0,
  });

  const second = await launch({ home: first.home });
  ({ page } = second);
  await shows(page, 'green');
  await button(page, 'Output').click();
  const output = await second.outputPage();
  await shows(output, 'green');
  await output.keyboard.press('Escape');
  await output.keyboard.press('ArrowRight');
  await shows(output, 'red');
  await page.keyboard.press('b');
  await shows(output, 'black');
  await button(page, 'Blackout').click();
  await shows(output, 'red');
  expect(await output.evaluate('getComputedStyle(document.body).cursor')).toBe('none');
  await Promise.all([output.waitForEvent('close'), output.keyboard.down('Escape')]);
});

test('a patch is edited live, and keys and OSC controls are learned', async () => {
  const { path, red } = await writeColourShow();
  const port = await freePort();
  const { page } = await launch({ files: [path], home: freshHome({ osc: { port } }) });
  await shows(page, 'red');

  await goTo(page, 'Edit');
  const text = page.getByRole('textbox', { name: 'Patch text' });
  await replaceText(text, solidPatch('blue'));
  await text.press('Control+Enter');
  await shows(page, 'blue');
  await says(region(page, 'On a real board'), /Holds 30 frames a second/);
  await says(page.getByRole('figure', { name: 'zoom' }), /0\.7/);
  await text.pressSequentially('wave_thi');
  await page
    .locator('.code-editor')
    .getByRole('option', { name: /^wave_thick/ })
    .click();
  await text.pressSequentially(' = *');
  await page.locator('.cm-lintRange-error, .cm-lintPoint-error').waitFor();
  await text.press('Control+Enter');
  await says(page.getByRole('status', { name: 'Problems' }), /Not applied[^]*Line 5: /);
  await shows(page, 'blue');
  await text.press('Backspace');
  await text.press('1');
  await text.press('Control+s');
  await eventually(
    () => readFileSync(red, 'utf8'),
    (saved) => expect(saved).toBe(`${solidPatch('blue')}wave_thick = 1`),
  );

  await goTo(page, 'Inputs', 'OSC');
  await page.getByRole('switch', { name: 'Listen for OSC' }).click();
  await says(region(page, 'OSC').getByRole('status'), new RegExp(`127.0.0.1.*${port}`));
  const send = (...message: string[]) =>
    execFileSync('oscsend', ['127.0.0.1', `${port}`, ...message]);
  await goTo(page, 'Perform');
  await button(page, 'Learn').click();
  await button(page, 'Learn: Master fade').click();
  await says(button(page, 'Learn: Master fade'), 'Waiting');
  send('/desk/fader1', 'f', '0.9');
  await says(button(page, 'Learn: Master fade'), '/desk/fader1');
  const green = button(region(page, 'Set list'), 'Learn: Play green');
  await green.click();
  await says(green, 'Waiting');
  await page.keyboard.press('g');
  await says(green, /^G$/);
  await page.keyboard.press('Escape');

  await page.keyboard.press('g');
  await shows(page, 'green');
  send('/desk/fader1', 'f', '0');
  await shows(page, 'black');
  send('/mistdeck/level/master', 'f', '1');
  send('/mistdeck/patch', 's', 'blue');
  await shows(page, 'blue');
  await eventually(
    () => readFileSync(path, 'utf8'),
    (saved) => expect(saved).toMatch(/desk\/fader1[^]*KeyG/),
  );
});
