import { cpSync, existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'jpeg-js';
import { LIVE_PLAYER } from '../../../src/station/live/board/board-messages';
import { Player, type PlayerEvent } from '../../../src/station/player';
import { newShow } from '../../../src/station/show/show';
import { saveShow } from '../../../src/station/show/show-file';
import { scratchFolder } from '../../support/scratch-folder';
import { solidPatch, writeSolidPatches } from '../../support/solid-patch';
import { until } from '../../support/until';
import { runStation } from './running-station';

async function writeShow(fields: object = {}) {
  const folder = scratchFolder();
  const patches = writeSolidPatches(join(folder, 'patches'));
  const path = join(folder, 'gig.mistshow');
  await saveShow(path, { ...newShow(Object.values(patches)), blendSeconds: 0, ...fields });
  return { folder, path, ...patches };
}

test('every control has its effect on the picture', async () => {
  const { ask, shows, station, topics, watch } = await runStation([(await writeShow()).path]);
  await shows('red');
  await ask('perform.key', { code: 'ArrowRight', down: true });
  await shows('green');
  await ask('perform.button', { button: 2, down: true });
  await shows('blue');
  await ask('perform.variable', { name: 'ob_r', value: 1 });
  await shows('red+blue');
  await ask('perform.action', { action: 'blackout' });
  await shows('black');
  await ask('perform.action', { action: 'blackout' });
  await ask('perform.action', { action: 'releaseFaders' });
  await shows('blue');
  await ask('perform.level', { level: 'master', value: 0.3 });
  await shows('mixed');
  await ask('perform.level', { level: 'master', value: 1 });

  await ask('mapping.autoBuild', { kind: 'ir' });
  await ask('perform.ir', { code: 1 });
  await shows('green');
  watch('dmxChannels', 'variables');
  await ask('dmx.desk', { channel: 2, value: 255 });
  await ask('dmx.desk', { channel: 100, value: 77 });
  await until(() => topics.dmxChannels?.output[99] === 77 && topics.variables?.idmx2 === 1);

  await ask('perform.action', { action: 'screenshot' });
  const { screenshots } = station.folders;
  await until(() => existsSync(screenshots) && readdirSync(screenshots)[0]?.endsWith('.png'));
});

test('what the stage gives the board replays to the same frames', async () => {
  const { ask, shows, station } = await runStation([(await writeShow({ blendSeconds: 0.2 })).path]);
  const steps: PlayerEvent[][] = [];
  await shows('red');
  station.stage.once('freshBoard', () => station.stage.on('step', (events) => steps.push(events)));
  station.stage.restartBoard();
  await until(() => steps.length > 3);
  await ask('perform.action', { action: 'next' });
  await until(() => station.stage.lastFrame!.report.blend < 1);
  const live = station.stage.lastFrame!;

  const player = new Player(LIVE_PLAYER);
  const frames = steps.flatMap((events) => {
    events.forEach((event) => player.apply(event));
    return player.step();
  });
  const replayed = frames.find(({ index }) => index === live.index)!;
  expect([...replayed.pixels]).toEqual([...live.pixels]);
});

test.each(['emulator', 'firmware'] as const)(
  'the same show comes back when the %s is lost',
  async (failure) => {
    const { ask, shows, station, topics } = await runStation([(await writeShow()).path]);
    await ask('perform.goTo', { index: 2 });
    await ask('perform.variable', { name: 'ob_g', value: 1 });
    await shows('green+blue');
    const slots = new Set();
    station.stage.on('frame', ({ report }) => slots.add(report.slot));
    await ask('perform.drill', { failure });
    await until(() => topics.health!.restarts === 1 && topics.health!.board === 'running', 60);
    await shows('green+blue');
    expect([...slots]).toEqual(topics.stage!.playing);
  },
);

test('an edit plays at once, a broken one does not, and both outlive a crash', async () => {
  const { path, green } = await writeShow();
  const { ask, shows, colour, home, station } = await runStation([path]);
  await ask('editor.keep', { patch: green, text: solidPatch('blue') });
  await ask('editor.apply', { patch: green, text: solidPatch('blue') });
  await shows('blue');
  await ask('editor.keep', { patch: green, text: 'zoom = (' });
  expect(await ask('editor.apply', { patch: green, text: 'zoom = (' })).toMatchObject({
    applied: false,
    diagnostics: [{ line: 1, severity: 'error' }],
  });
  expect(colour()).toBe('blue');
  expect(readFileSync(green, 'utf8')).toBe(solidPatch('green'));

  // A copy of the files of a running station is what a crash would leave.
  await until(() => station.session.value.stage?.position === 1);
  await Promise.all([station.session.flush(), station.settings.flush()]);
  const leftovers = scratchFolder();
  cpSync(home, leftovers, { recursive: true });
  await station.close();
  const after = await runStation([], leftovers);
  await after.shows('blue');
  expect(after.topics.stage).toMatchObject({ playing: [green], position: 1, locked: true });
  expect((await after.ask('editor.read', { patch: green })).text).toBe('zoom = (');
  await after.ask('editor.discard', { patch: green });
  await after.shows('green');
  writeFileSync(green, solidPatch('red'));
  await after.shows('red');
});

test('missing patches are listed and relinked, while the rest of the show plays', async () => {
  const { path, folder, red, green, blue } = await writeShow();
  const moved = join(scratchFolder(), 'moved');
  renameSync(join(folder, 'patches'), moved);
  cpSync(join(moved, 'blue.fnp'), blue);
  const { ask, shows, topics, watch, notices } = await runStation([path]);
  watch('missingPatches');
  await shows('blue');
  expect(topics.missingPatches).toEqual([red, green]);
  expect(notices()).toMatch(/Cannot play red/);
  await ask('show.relink', { missing: red, patch: join(moved, 'red.fnp') });
  await until(() => topics.missingPatches!.length === 0);
  await ask('perform.goTo', { index: 1 });
  await shows('green');
});

test('with nothing playable a built-in patch plays; thumbnails are made or explained', async () => {
  const { folder, red } = await writeShow();
  const broken = join(folder, 'broken.fnp');
  writeFileSync(broken, '\nzoom = (');
  const { ask, topics, notices } = await runStation([broken]);
  await until(() => topics.stage?.playing[0]?.startsWith('builtin:'), 60);
  expect(notices()).toContain(`${broken}:2:`);
  expect(await ask('library.thumbnail', { patch: broken })).toMatchObject({ state: 'broken' });
  const thumbnail = await ask('library.thumbnail', { patch: red });
  const [r, g, b] = decode((thumbnail as { jpeg: Uint8Array }).jpeg).data;
  expect([r > 200, g < 40, b < 40]).toEqual([true, true, true]);
});
