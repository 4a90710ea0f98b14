import { appendFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { decode } from 'jpeg-js';
import { synthesizeBeat } from '../../../src/station/audio/built-in-beat';
import { audition } from '../../../src/station/audition/audition';
import { FlashCounter } from '../../../src/station/audition/flash-counter';
import { Journal } from '../../../src/station/audition/journal';
import { auditionPage } from '../../../src/station/audition/page';
import { mistdeck } from '../../support/mistdeck';
import { withTextDamaged } from '../../support/mutations';
import { scratchFolder } from '../../support/scratch-folder';
import { wav } from '../audio/signals';

const folder = scratchFolder();
const at = (name: string) => join(folder, name);
const FILLED = '[preset00]\nfWaveAlpha=0\nmv_a=0\nob_size=1\nob_a=1\nper_frame_1=';
const PRESETS = {
  'a <b>lively.fnp': 'wave_mode=6 wave_scale=4 decay=0.9',
  'black.fnp': 'wave_a=0',
  'broken.fnp': 'per_frame: zoom=(1+;',
  'strobe.milk': `${FILLED}ob_g=above(sin(time*40),0);`,
};

beforeAll(() => {
  mkdirSync(at('presets'));
  for (const [name, text] of Object.entries(PRESETS)) writeFileSync(at(`presets/${name}`), text);
  const beat = synthesizeBeat(0, 3 * 48_000);
  const sample = (frame: number) => (beat[2 * (frame - 4 * 48_000)] ?? 0) / 32768;
  writeFileSync(at('late start.wav'), wav({ frames: 7 * 48_000, channels: 1, sample }));
});

test('an audition flags each kind of preset, and resumes where it was stopped', async () => {
  const job = {
    paths: [at('presets')],
    out: at('out'),
    audio: at('late start.wav'),
    seconds: 2,
    jobs: 1,
  };
  const controller = new AbortController();
  const stopAtOnce = () => controller.abort(new Error('stopped'));
  const watcher = { warn: () => {}, signal: controller.signal, onProgress: stopAtOnce };
  await expect(audition(job, watcher)).rejects.toThrow('stopped');
  expect(readFileSync(at('out/index.html'), 'utf8')).toMatch(/1 of 4 presets.* from 0:04/);
  appendFileSync(at('out/results.jsonl'), '{"version":1,"key":"torn');

  const tried: number[] = [];
  const { findings, page } = await audition(
    { ...job, jobs: 2 },
    { ...watcher, signal: new AbortController().signal, onProgress: (done) => tried.push(done) },
  );
  expect(tried).toEqual([2, 3, 4]);
  // How fast this computer is, is not for a test to say.
  const flags = findings.map((each) => ({
    ...each.flags,
    slowHere: undefined,
    slowOnBoard: undefined,
  }));
  expect(flags).toEqual([
    {},
    { dead: 'black' },
    { broken: expect.stringMatching(/broken\.fnp:1:\d+: error/) },
    { flashing: '6 flashes a second', deaf: expect.any(String) },
  ]);
  expect(findings[1].flags.slowOnBoard).toBeUndefined();
  expect(readFileSync(page, 'utf8')).toContain('a &#60;b&#62;lively');
  expect(readdirSync(at('out/thumbnails'))).toHaveLength(3);
  const thumbnail = decode(readFileSync(at(`out/thumbnails/${findings[0].thumbnail}`)));
  expect(thumbnail).toMatchObject({ width: 320, height: 240 });
  expect(thumbnail.data.some((level, index) => index % 4 === 1 && level > 100)).toBe(true);

  const args = [at('presets'), '--audio', job.audio, '--out', job.out, '--seconds', '2'];
  expect(mistdeck(['audition', ...args])).toMatchObject({
    status: 0,
    stdout: `${page}\n`,
    stderr: expect.stringMatching(/3 of 4 presets were tried before[^]*1 {2}dead/),
  });
  expect(mistdeck(['audition', ...args, '--from', '0:01'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('late start.wav: there is only silence at 1 s'),
  });
}, 300_000);

test.each([
  ['three times a second', 10, 1, 0xffff, 3],
  ['five times a second', 6, 1, 0xffff, 5],
  ['in an eighth of the picture', 6, 1 / 8, 0xffff, 0],
  ['faintly', 6, 1, 0x2104, 0],
])('a light that blinks %s', (_, period, share, colour, flashes) => {
  const counter = new FlashCounter(30);
  for (let frame = 0; frame < 90; frame++) {
    const pixels = new Uint16Array(96 * 96);
    if (frame % period < period / 2) pixels.fill(colour, 0, share * pixels.length);
    counter.push({ width: 96, height: 96, pixels });
  }
  expect(counter.most).toBe(flashes);
});

test("names and messages add nothing to the page's markup", () => {
  const markupOf = (text: string) =>
    auditionPage(
      [{ path: `/${text}/${text}.milk`, flags: { broken: text }, thumbnail: null }],
      text,
    ).replace(/[^<>"]/g, '');
  const text = fc.string({ unit: fc.constantFrom('<', '>', '"', "'", '&', '/', 'a', '</style>') });
  fc.assert(fc.property(text, (name) => markupOf(name) === markupOf('a')));
});

test('a damaged journal loses no line but the damaged ones', () => {
  const line = JSON.stringify({ version: 1, key: 'ab', path: 'a', flags: { dead: 'black' } });
  const out = scratchFolder();
  fc.assert(
    fc.property(withTextDamaged(line), (damaged) => {
      writeFileSync(join(out, 'results.jsonl'), damaged);
      new Journal(out).add('cd', 'b', { dead: 'white' }, Buffer.of(1));
      expect(new Journal(out).find('cd', 'b')?.flags).toEqual({ dead: 'white' });
    }),
  );
});
