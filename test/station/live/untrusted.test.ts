// What a window sends, and what a stranger's show holds, against a real station.
import { execFileSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { PNG } from 'pngjs';
import type { RequestName } from '../../../src/station/protocol/catalogue';
import { newShow } from '../../../src/station/show/show';
import { loadShow, saveShow } from '../../../src/station/show/show-file';
import { withOneLeafChanged } from '../../support/mutations';
import { scratchFolder } from '../../support/scratch-folder';
import { solidPatch, writeSolidPatches } from '../../support/solid-patch';
import { until } from '../../support/until';
import { runStation } from './running-station';

test("a stranger's show reads only patches and sound, and switches nothing on", async () => {
  const folder = scratchFolder();
  const [secret, pipe] = [join(folder, 'secret.txt'), join(folder, 'pipe.fnp')];
  writeFileSync(secret, 'hunter2 hunter2');
  writeFileSync(join(folder, 'playable.txt'), solidPatch('red'));
  writeFileSync(join(folder, 'peek.fnp'), 'imagefile1=secret.txt\nimage1_a=1');
  execFileSync('mkfifo', [pipe]);
  const { blue } = writeSolidPatches(folder);
  const named = [secret, join(folder, 'playable.txt'), pipe, join(folder, 'peek.fnp'), blue];
  const path = join(folder, 'gift.mistshow');
  const wishes = { osc: { enabled: true }, video: { source: 'camera' }, library: [folder] };
  const gift = newShow([...named, 'builtin:../../package.json']);
  await saveShow(path, {
    ...gift,
    ...wishes,
    video: { ...gift.video, ...wishes.video },
    music: secret,
  });

  const { shows, notices, topics, watch, station, ask } = await runStation([path]);
  watch('audioStatus');
  await shows('blue');
  await until(() => topics.audioStatus?.state === 'waiting');
  expect(notices().match(/Cannot play/g)).toHaveLength(4);
  expect(notices() + topics.audioStatus!.message).not.toContain('hunter2');
  expect(station.settings.value).toMatchObject({
    osc: { enabled: false },
    video: { source: 'off' },
    library: [],
  });
  await expect(ask('editor.read', { patch: secret })).rejects.toThrow(/not a .fnp/);
});

test("saving a stranger's patch elsewhere brings along nothing but pictures and models", async () => {
  const [theirs, ours] = [scratchFolder(), scratchFolder()];
  const patch = join(theirs, 'a.fnp');
  const text = 'imagefiles = ".profile", "logo.png"\nsolidfile1=.bashrc\nsolidfile2=shape.obj';
  writeFileSync(patch, text);
  const png = PNG.sync.write(new PNG({ width: 1, height: 1 }));
  for (const name of ['.profile', 'logo.png']) writeFileSync(join(theirs, name), png);
  for (const name of ['.bashrc', 'shape.obj'])
    writeFileSync(join(theirs, name), 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3');
  const { ask } = await runStation([]);
  await ask('editor.save', { patch, text, as: join(ours, 'a.fnp') });
  expect(readdirSync(ours)).toEqual(['a.fnp', 'logo.png', 'shape.obj']);
});

test('requests with any one value changed leave the show playing, and fit to reopen', async () => {
  const { red, green } = writeSolidPatches(scratchFolder());
  const { ask, shows, station, topics } = await runStation([red]);
  const { advance, faders, dmx, video, bindings, setList } = station.document.show;
  // Settings are left out: a random address must never be sent to.
  const samples: [RequestName, unknown][] = [
    ['show.update', { advance, faders, dmx, video, blendSeconds: 0, overlayText: 'a' }],
    ['show.update', { setList, overrides: { zoom: 1 }, bindings: bindings.slice(0, 2) }],
    ['show.undo', {}],
    ['setList.insert', { patches: [green], at: 1 }],
    ['setList.remove', { index: 1 }],
    ['setList.move', { from: 0, to: 1 }],
    ['setList.setSeconds', { index: 0, seconds: 1 }],
    ['perform.goTo', { index: 0 }],
    ['perform.variable', { name: 'rot', value: 1 }],
    ['perform.key', { code: 'ArrowRight', down: true }],
    ['perform.ir', { code: 1 }],
    ['mapping.learn', { target: { kind: 'variable', name: 'rot', min: 0, max: 1 } }],
    ['dmx.desk', { channel: 1, value: 1 }],
    ['audio.transport', { type: 'seek', seconds: 1 }],
    ['editor.keep', { patch: green, text: 'a' }],
  ];
  const requests = samples.map(([name, params]) =>
    fc.tuple(fc.constant(name), withOneLeafChanged(params)),
  );
  await fc.assert(
    fc.asyncProperty(fc.oneof(...requests), async ([name, params]) => {
      const failure = await ask(name, params as never).then(() => '', String);
      expect(failure).not.toMatch(/Cannot read|not a function|not iterable/);
      await new Promise(setImmediate);
    }),
    { numRuns: 2000, interruptAfterTimeLimit: 6000 },
  );
  await station.document.flush();
  await loadShow(station.document.path);
  await ask('show.new', {});
  await ask('perform.play', { patch: green });
  await shows('green');
  expect(topics.health!.restarts).toBe(0);
});
