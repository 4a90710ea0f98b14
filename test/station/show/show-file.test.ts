import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { newShow } from '../../../src/station/show/show';
import { loadShow, saveShow } from '../../../src/station/show/show-file';
import { scratchFolder } from '../../support/scratch-folder';

const HEAD = '"format": "mistdeck-show", "version": 1';

function file(content: string | Buffer, name = 'gig.mistshow') {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

test('paths are relative in the file, so that a show moves with its folder', async () => {
  const root = scratchFolder();
  const [here, there] = [join(root, 'here'), join(root, 'there')];
  const show = newShow([join(here, 'patches', 'é a.fnp'), 'builtin:Ridges.fnp']);
  show.music = join(here, 'set.flac');
  show.bindings = [
    { control: { kind: 'ir', code: 3 }, target: { kind: 'patch', patch: join(here, 'b.milk') } },
  ];
  await saveShow(join(here, 'gig.mistshow'), show);
  expect(readdirSync(here)).toEqual(['gig.mistshow']);
  expect(readFileSync(join(here, 'gig.mistshow'), 'utf8')).not.toContain(root);

  renameSync(here, there);
  const moved = JSON.parse(JSON.stringify(show).replaceAll('here', 'there'));
  expect((await loadShow(join(there, 'gig.mistshow'))).show).toEqual(moved);
});

test('fields that this release does not know survive a save', async () => {
  const path = file(`{${HEAD}, "lasers": [1], "setList": [{"patch": "a\\\\b.fnp", "note": "x"}]}`);
  await saveShow(path, (await loadShow(path)).show);
  expect(JSON.parse(readFileSync(path, 'utf8'))).toMatchObject({
    lasers: [1],
    setList: [{ patch: 'a/b.fnp', note: 'x' }],
  });
});

test.each([
  ['a byte-order mark', (text: string) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16', (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['Windows-1252', (text: string) => Buffer.from(text, 'latin1')],
])('a show saved with %s opens', async (_, encode) => {
  const { show } = await loadShow(file(encode(`{${HEAD},\r\n"overlayText": "Café"}`)));
  expect(show.overlayText).toBe('Café');
});

test('one stray byte does not garble the rest of a UTF-8 file', async () => {
  const start = Buffer.from(`{${HEAD}, "overlayText": "Café", "note": "`);
  const { show } = await loadShow(file(Buffer.concat([start, Buffer.from('\xe9"}', 'latin1')])));
  expect(show.overlayText).toBe('Café');
});

test.each([
  [`{${HEAD},\n  "setList": [`, /gig.mistshow:2:15: damaged/],
  [`{${HEAD},\n  "setList": [{},\n]}`, /gig.mistshow:3:1: damaged: unexpected "]"$/],
  [`{${HEAD},\n  "seed": NaN\n}`, /gig.mistshow:2:11: damaged: unexpected "N"$/],
  [`// Friday\n{${HEAD}}`, /gig.mistshow:1:1: damaged: unexpected "\/"$/],
  ['{"format": "mistdeck-show", "version": "1"}', /at version: expected a number/],
  [`{${HEAD}, "advance": {"seconds": -1}}`, /at advance.seconds: Too small/],
  [`{${HEAD}, "output": {"width": 9000}}`, /at output: each side must be/],
  ['{"format": "mistdeck-show", "version": 2}', /newer Mistdeck \(version 2/],
  ['{"name": "something else"}', /not a Mistdeck show/],
  ['null', /not a Mistdeck show/],
])('%s is refused with its cause, and never overwritten', async (text, cause) => {
  const path = file(text);
  await expect(loadShow(path)).rejects.toThrow(cause);
  await expect(saveShow(path, newShow())).rejects.toThrow(/not overwritten/);
  expect(readFileSync(path, 'utf8')).toBe(text);
});

test('a Flickernoise performance imports, and finds its patches beside itself', async () => {
  const lines = [
    'key_b=s/ssd/patchpool/b.fnp',
    'firstpatch=s/ssd/patchpool/a.fnp',
    'midi_3c=s/ssd/other/gone.fnp',
    'ir_0a=s/ssd/patchpool/b.fnp',
    'osc_3f=s/ssd/patchpool/a.fnp',
    'midi_channel=i0x2',
    'idmx2=i010',
    'dmx1=i9000',
    'dmx_chain=i1',
    'dmx_chain=i0',
    'vin_hue=i-5',
    'nonsense',
  ];
  const path = file(lines.join('\r\n'), 'OLD.PER');
  const at = (...parts: string[]) => join(path, '..', ...parts);
  mkdirSync(at('patchpool'));
  writeFileSync(at('patchpool', 'a.fnp'), '');
  writeFileSync(at('b.fnp'), '');

  const { show, warnings } = await loadShow(path);
  const [a, b, gone] = [at('patchpool', 'a.fnp'), at('b.fnp'), at('other', 'gone.fnp')];
  expect(show.setList).toEqual([{ patch: a }, { patch: b }, { patch: gone }]);
  expect(show.bindings.slice(0, 4)).toEqual([
    { control: { kind: 'key', code: 'KeyB' }, target: { kind: 'patch', patch: b } },
    { control: { kind: 'note', channel: 3, note: 60 }, target: { kind: 'patch', patch: gone } },
    { control: { kind: 'ir', code: 10 }, target: { kind: 'patch', patch: b } },
    {
      control: { kind: 'osc', address: '/patch', argument: 63 },
      target: { kind: 'patch', patch: a },
    },
  ]);
  expect(JSON.stringify(show.bindings)).not.toContain('blackout');
  expect(show).toMatchObject({ dmx: { chain: false }, video: { hue: -5 }, output: { fps: 24 } });
  expect([show.dmx.inputs[1], show.dmx.outputs[0]]).toEqual([8, 1]);
  expect(warnings).toEqual([
    `${path}:12: skipped: expected key=sTEXT or key=iNUMBER`,
    `${path}:8: skipped: dmx1 must be a number from 1 to 512`,
  ]);
  await expect(loadShow(file('hello', 'x.per'))).rejects.toThrow(/not a Flickernoise/);
});
