// Builds the Linux application with electron-builder, and runs it away from the checkout.
import { execFileSync, spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { PNG } from 'pngjs';
import { packageRoot } from '../../../src/station/package-info';
import { CHROMIUM_SWITCHES, electronFolder } from '../../support/electron';
import { scratchFolder } from '../../support/scratch-folder';
import { colourOf } from '../../support/solid-patch';
import { freshHome, x } from '../app/desktop';
import { eventually, PATIENCE_MS, says, shows } from '../app/page';
import { writeColourShow } from '../app/shows';
import { stop } from '../inputs/programs';

jest.setTimeout(900_000);

const output = scratchFolder();
const program = join(output, 'linux-unpacked', 'mistdeck');

beforeAll(() => {
  const version = readFileSync(join(electronFolder(), 'version'), 'utf8').trim();
  const settings = { electronDist: electronFolder(), electronVersion: version };
  const options = Object.entries({ ...settings, 'directories.output': output });
  execFileSync(
    join(packageRoot, 'node_modules/.bin/electron-builder'),
    ['--linux', 'dir', ...options.map(([name, value]) => `-c.${name}=${value}`)],
    { cwd: packageRoot },
  );
});

test('the packaged program plays the show that it is given', async () => {
  const { path } = await writeColourShow();
  const child = spawn(program, [...CHROMIUM_SWITCHES, '--remote-debugging-port=0', path], {
    cwd: output,
    env: { ...process.env, DISPLAY: x.display, MISTDECK_HOME: freshHome() },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let log = '';
  child.stderr.on('data', (text) => (log += text));
  try {
    await eventually(
      () => log,
      (text) => expect(text).toMatch(/ws:\S+\s/),
    );
    const browser = await chromium.connectOverCDP(/ws:\S+/.exec(log)![0], {
      timeout: PATIENCE_MS,
      noDefaults: true,
    });
    const [context] = browser.contexts();
    const page = context.pages()[0] ?? (await context.waitForEvent('page'));
    await shows(page, 'red');
    await page.keyboard.press('ArrowRight');
    await shows(page, 'green');
    await says(page.getByRole('region', { name: 'Library' }), /Library\s+[1-9]\d/);
  } finally {
    await stop(child);
  }
});

test('the packaged program is also the mistdeck command, and its native modules load', async () => {
  const { blue, folder } = await writeColourShow();
  const png = join(folder, 'blue.png');
  const env = { ...process.env, DISPLAY: x.display, MISTDECK_HOME: freshHome() };
  const switches = CHROMIUM_SWITCHES.filter((name) => name === '--no-sandbox');
  execFileSync(program, ['render', blue, '--frames', '30', '--out', png, ...switches], { env });
  expect(colourOf(PNG.sync.read(readFileSync(png)).data)).toBe('blue');

  const app = join(output, 'linux-unpacked/resources/app');
  const load = [
    'naudiodon/build/Release/naudiodon.node',
    '@julusian/midi',
    '@serialport/bindings-cpp',
  ]
    .map((name) => `require('${name}')`)
    .join();
  const portAudio = join(app, 'node_modules/naudiodon/build/Release');
  const asNode = { ...env, ELECTRON_RUN_AS_NODE: '1', LD_LIBRARY_PATH: portAudio };
  const loaded = execFileSync(program, ['-p', `[${load}].length`], { cwd: app, env: asNode });
  expect(String(loaded).trim()).toBe('3');
});
