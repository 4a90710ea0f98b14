import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SETTINGS_FORMAT } from '../../../src/station/live/settings';
import { ShowDocument } from '../../../src/station/live/show-document';
import { StoredState } from '../../../src/station/live/stored-state';
import { newShow } from '../../../src/station/show/show';
import { loadShow } from '../../../src/station/show/show-file';
import { scratchFolder } from '../../support/scratch-folder';
import { until } from '../../support/until';

async function begun() {
  const folder = scratchFolder();
  const notices: string[] = [];
  const document = new ShowDocument(join(folder, 'untitled'), (_, text) => notices.push(text));
  await document.begin(newShow());
  return { folder, notices, document };
}
const textIn = async (path: string) => (await loadShow(path)).show.overlayText;

test('a change is saved by itself, and a new show never replaces an untitled one', async () => {
  const { document } = await begun();
  const first = document.path;
  document.edit({ overlayText: 'one' });
  await until(() => document.fileState.saved === 'saved');
  await document.begin(newShow());
  document.edit({ overlayText: 'two' });
  await document.flush();
  expect([await textIn(first), await textIn(document.path)]).toEqual(['one', 'two']);
});

test('save as moves an untitled show, and later changes follow it', async () => {
  const { document, folder } = await begun();
  document.edit({ overlayText: 'one' });
  await document.saveAs(join(folder, 'gig'));
  document.edit({ overlayText: 'two' });
  await document.flush();
  expect(await textIn(join(folder, 'gig.mistshow'))).toBe('two');
  expect(readdirSync(join(folder, 'untitled'))).toEqual([]);
});

test('a file that another program changed is left alone, and the show goes to a copy', async () => {
  const { document, folder, notices } = await begun();
  const path = join(folder, 'gig.mistshow');
  await document.saveAs(path);
  writeFileSync(path, '{ "half');
  document.edit({ overlayText: 'mine' });
  await document.flush();
  expect(readFileSync(path, 'utf8')).toBe('{ "half');
  expect(await textIn(join(folder, 'gig copy.mistshow'))).toBe('mine');
  expect(notices).toEqual([expect.stringContaining('Another program changed')]);
  await expect(document.open(path)).rejects.toThrow(/damaged/);
  expect(document.show.overlayText).toBe('mine');
});

test('changes that cannot be written where they belong are kept elsewhere', async () => {
  const { document, folder, notices } = await begun();
  mkdirSync(join(folder, 'stick'));
  await document.saveAs(join(folder, 'stick', 'gig.mistshow'));
  rmSync(join(folder, 'stick'), { recursive: true });
  writeFileSync(join(folder, 'stick'), '');
  document.edit({ overlayText: 'precious' });
  await document.begin(newShow());
  expect(notices[0]).toMatch(/could not be saved/);
  expect(await textIn(join(folder, 'untitled', 'gig.mistshow'))).toBe('precious');
});

test('undo takes back changes to the set list, and nothing else', async () => {
  const { document } = await begun();
  document.edit({ setList: [{ patch: 'builtin:a.fnp' }] });
  document.edit({ setList: [] });
  document.edit({ blendSeconds: 4 });
  document.undo();
  expect(document.show).toMatchObject({ setList: [{ patch: 'builtin:a.fnp' }], blendSeconds: 4 });
});

test.each([
  ['damaged', '{ "form', 'settings.json.damaged'],
  ['newer', '{ "format": "mistdeck-settings", "version": 9 }', 'settings.json'],
])('%s settings are kept as they are, and the defaults apply', async (_, text, keptAs) => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'settings.json'), text);
  const notify = jest.fn();
  const settings = await StoredState.open(SETTINGS_FORMAT, join(folder, 'settings.json'), notify);
  expect(settings.value.osc.enabled).toBe(false);
  settings.update({ midiThru: true });
  await settings.flush();
  expect(readFileSync(join(folder, keptAs), 'utf8')).toBe(text);
  expect(existsSync(join(folder, 'settings.json'))).toBe(true);
  expect(notify).toHaveBeenCalledTimes(1);
});
