import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { mistdeck } from '../support/mistdeck';
import { scratchFolder } from '../support/scratch-folder';
import { serve } from '../support/served';

function brokenRuntime() {
  const folder = scratchFolder();
  const script = '#!/bin/sh\necho "libnss3.so is missing" >&2\necho more >&2\nexit 127\n';
  writeFileSync(join(folder, 'electron'), script, { mode: 0o755 });
  return folder;
}

test.each([
  ['no display', { DISPLAY: '', WAYLAND_DISPLAY: '' }, /no display|No Electron/],
  ['no runtime', { DISPLAY: ':0' }, /No Electron runtime/],
  [
    'a runtime that cannot start',
    { DISPLAY: ':0', ELECTRON_OVERRIDE_DIST_PATH: brokenRuntime() },
    /Electron/,
  ],
])('with %s it says so in one line and serves the GUI', async (_, env, reason) => {
  const { url, stop } = await serve([], { ELECTRON_OVERRIDE_DIST_PATH: scratchFolder(), ...env });
  const page = await fetch(url).then((response) => response.text(), String);
  const { status, stderr } = await stop();
  expect(page).toContain('<title>Mistdeck</title>');
  expect(stderr.trimEnd().split('\n')).toEqual([expect.stringMatching(reason)]);
  expect(status).toBe(0);
});

test('a mistyped command is wrong usage, and a missing file is a failure', () => {
  expect(mistdeck(['rendr'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('rendr'),
  });
  expect(mistdeck(['serve', '--port', 'x']).status).toBe(2);
  for (const command of ['start', 'serve'])
    expect(mistdeck([command, 'gone.fnp'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('gone.fnp: no such file'),
    });
});
