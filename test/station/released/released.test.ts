// Files as a release wrote them. They are never written again: a new version adds its own.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SETTINGS_FORMAT } from '../../../src/station/live/settings';
import { loadShow } from '../../../src/station/show/show-file';
import { parseVersioned } from '../../../src/station/show/versioned-json';
import { mistdeck } from '../../support/mistdeck';

const at = (name: string) => join(__dirname, name);

/** What a file holds, with its relative paths made whole. */
function contentOf(path: string) {
  const isHeader = (key: string) => key === 'format' || key === 'version';
  const isRelative = (value: unknown) => /^(mine|set)\.\w+$/.test(String(value));
  return JSON.parse(readFileSync(path, 'utf8'), (key, value) => {
    if (isHeader(key)) return undefined;
    return isRelative(value) ? at(value) : value;
  });
}

test('a show of version 1 opens whole', async () => {
  const path = at('version-1.mistshow');
  const { show, warnings } = await loadShow(path);
  expect(show).toMatchObject(contentOf(path));
  expect([show.bindings.length, warnings]).toEqual([9, []]);
});

test('settings of version 1 open whole', () => {
  const path = at('version-1.settings.json');
  const settings = parseVersioned(SETTINGS_FORMAT, readFileSync(path, 'utf8'), path);
  expect(settings).toMatchObject(contentOf(path));
  expect(settings.video.camera).toBe('Webcam');
});

test.each(['jit', 'interpreter'])('a snapshot of version 1 runs on, with the %s', (engine) => {
  const run = ['run', at('version-1.mistsnap'), '--seconds', '0.5', '--engine', engine];
  expect(mistdeck(run)).toEqual({ status: 0, stdout: 'tick 3\r\ntick 4\r\n', stderr: '' });
});
