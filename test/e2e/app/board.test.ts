import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Opcode } from '../../../src/emulator/cpu/isa';
import { buildElf } from '../../support/elf';
import { asm, assemble, exit, print, RAM } from '../../support/lm32';
import { serve } from '../../support/served';
import { launchChromium } from './browser';
import { button, goTo, says, shows, watchForErrors } from './page';
import { writeColourShow } from './shows';

jest.setTimeout(300_000);

const example = (name: string) =>
  join(__dirname, '../../../assets/firmware/examples', `${name}.bin`);
const store = (address: number, value: number) => [
  ...asm.constant(1, address),
  ...asm.constant(2, value),
  asm.imm(Opcode.sw, 2, 1, 0),
];
/** One burst of green that fills the screen, at an address that is not aligned to it. */
const PAINT = [
  ...Array.from({ length: 8 }, (_, word) => store(RAM + 0x10_0000 + 4 * word, 0x07e0_07e0)),
  ...[store(0xe000_302c, 1), store(0xe000_3024, 0x10_0004), store(0xe000_3000, 0)],
].flat();
const symbols = { paint: [RAM, 4 * PAINT.length], greet: [RAM + 4 * PAINT.length, 256] };
const PROGRAM = buildElf(assemble([PAINT, print('hello'), exit(3)]), { symbols: symbols as never });

test('the Board view opens an ELF, stops and steps it, looks inside, and follows the file', async () => {
  const [show, browser] = await Promise.all([writeColourShow(), launchChromium()]);
  const image = join(show.folder, 'program');
  writeFileSync(image, PROGRAM);
  const server = await serve(['serve', show.path]);
  const errors: string[] = [];
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    const enter = async (name: string, text: string) => {
      await page.getByRole('textbox', { name, exact: true }).fill(text);
      await page.keyboard.press('Enter');
    };
    const [state, place, terminal] = ["The board's state", 'Place of the PC', 'UART terminal'].map(
      (name) => page.getByLabel(name),
    );
    watchForErrors(page, errors);
    await page.goto(server.url);
    await goTo(page, 'Board');
    await button(page, 'Open an image…').click();
    await enter('Folder', show.folder);
    await page.getByRole('option', { name: 'program' }).click();
    await says(state, 'Exited with status 3');
    await says(terminal, 'hello');
    await shows(page, 'green');

    await enter('Break at', 'greet');
    await button(page, 'Remove greet').waitFor();
    await button(page, 'Run back to a breakpoint').click();
    await says(state, 'At a breakpoint');
    await button(page, 'Step').click();
    await says(place, 'greet+0x4');
    await says(page.getByLabel('Registers'), /r1\s+e0000000/);
    await button(page, 'Step back').click();
    await says(place, /^greet$/);
    await goTo(page, 'Memory');
    await enter('Address', '40100000');
    await says(page.getByLabel('Bytes'), /40100000 +07e007e0/);
    await goTo(page, 'Devices');
    await page.getByLabel('Device', { exact: true }).selectOption('VGA');
    await says(page.getByLabel('Device registers'), /VGA.bursts +00000001/);

    await page.getByRole('switch', { name: 'Detailed model' }).click();
    await page.getByRole('button', { name: /^Warnings \(/ }).click();
    await says(page.getByLabel('Inspector'), /align[^]*PC paint\+0x/);

    copyFileSync(example('uart'), image);
    await says(terminal, 'Type something');
    await terminal.click();
    await page.keyboard.type('a b');
    await says(terminal, 'A B');

    await button(page, 'Close the board').click();
    await button(page, 'usb').click();
    await says(state, /Running · (?!0\.0)/);
    await page.getByRole('application').click();
    await page.keyboard.press('KeyB');
    await page.mouse.down();
    await says(terminal, /key 05[^]*buttons 1|buttons 1[^]*key 05/);
    await page.mouse.up();
    await page.keyboard.press('Shift+Escape');
    await goTo(page, 'Perform');
    await shows(page, 'red');
  } finally {
    await browser.close();
    expect(await server.stop()).toMatchObject({ status: 0 });
  }
  expect(errors).toEqual([]);
});
