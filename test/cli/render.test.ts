import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { mistdeck } from '../support/mistdeck';
import { scratchFolder } from '../support/scratch-folder';

const folder = scratchFolder();
const at = (name: string) => join(folder, name);
const render = (patch: string, out: string, ...more: string[]) =>
  mistdeck(['render', at(patch), '--out', at(out), ...more]);

/** A fifth of a second of mono sound at 8 kHz. */
function writeWav(name: string, amplitude: number): string {
  const samples = Int16Array.from({ length: 1600 }, (_, index) => amplitude * Math.sin(index / 12));
  const header = Buffer.from('RIFF....WAVEfmt ....................data....');
  [
    [4, 36 + 3200],
    [16, 16],
    [20, 0x10001],
    [24, 8000],
    [28, 16000],
    [32, 0x100002],
    [40, 3200],
  ].forEach(([offset, value]) => header.writeUInt32LE(value, offset));
  writeFileSync(at(name), Buffer.concat([header, Buffer.from(samples.buffer)]));
  return at(name);
}

beforeAll(() => {
  writeFileSync(
    at('wave.fnp'),
    'wave_mode=6 wave_scale=5 decay=0.9\nper_frame: n=n+1; zoom=1+bass/20;',
  );
  writeFileSync(at('broken.fnp'), 'zoom=1\nper_frame: zoom=(1+;');
});

test('gives the same bytes with both engines, and others for silence', () => {
  const [music, quiet] = [writeWav('music.wav', 20000), writeWav('quiet.wav', 0)];
  const picture = (out: string, ...more: string[]) => {
    expect(render('wave.fnp', out, '--frames', '3', ...more)).toEqual({
      status: 0,
      stdout: '',
      stderr: '',
    });
    return readFileSync(at(out));
  };
  const first = picture('jit.png', '--audio', music);
  expect(PNG.sync.read(first)).toMatchObject({ width: 640, height: 480 });
  expect(picture('plain.PNG', '--audio', music, '--engine', 'interpreter').equals(first)).toBe(
    true,
  );
  expect(picture('quiet.png', '--audio', quiet).equals(first)).toBe(false);
});

test('writes every frame of the music to a folder, and a line of trace for each', () => {
  const more = ['--audio', writeWav('music.wav', 20000), '--fps', '24', '--size', '160x90'];
  expect(render('wave.fnp', 'new/frames', ...more, '--trace', at('trace.jsonl')).status).toBe(0);
  expect(readdirSync(at('new/frames'))).toEqual([0, 1, 2, 3, 4].map((n) => `00000${n}.png`));
  const lines = readFileSync(at('trace.jsonl'), 'utf8').trimEnd().split('\n');
  expect(lines.map((line) => JSON.parse(line))).toMatchObject(
    [0, 1, 2, 3, 4].map((frame) => ({
      frame,
      time: expect.closeTo(frame / 24, 6),
      variables: { frame, time: Math.fround(frame / 24), n: frame + 1, wave_scale: 5 },
    })),
  );
});

test("finds a patch's images beside it, and scales a large one down", () => {
  const png = new PNG({ width: 2560, height: 96 });
  png.data.fill(Buffer.from([0, 255, 0, 255]));
  mkdirSync(at('set'));
  writeFileSync(at('set/wide.png'), PNG.sync.write(png));
  writeFileSync(at('set/logo.fnp'), 'imagefile1=wide.png\nimage1_a=1 image1_zoom=0.1');
  expect(render('set/logo.fnp', 'logo.png', '--frames', '1').status).toBe(0);
  const { data } = PNG.sync.read(readFileSync(at('logo.png')));
  const green = (x: number) => data[4 * (240 * 640 + x) + 1];
  expect([150, 170, 470, 490].map(green)).toEqual([0, 255, 255, 0]);
});

test.each([
  ['broken.fnp', [], /broken\.fnp:2:\d+: error/],
  ['missing.fnp', [], /missing\.fnp/],
  ['wave.fnp', ['--audio', 'missing.wav'], /missing\.wav/],
  ['wave.fnp', ['--trace', at('wave.fnp/trace')], /trace: cannot write/],
])('fails on %s %j, and leaves the old picture alone', (patch, more, message) => {
  writeFileSync(at('old.png'), 'old');
  expect(render(patch, 'old.png', ...more)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  });
  expect(readFileSync(at('old.png'), 'utf8')).toBe('old');
  expect(readdirSync(folder).filter((name) => name.endsWith('.partial'))).toEqual([]);
});

test.each([
  ['--size', '4000x3000'],
  ['--fps', '25'],
  ['--frames', '0'],
])('%s %s is wrong usage', (flag, value) => {
  expect(render('wave.fnp', 'never.png', flag, value).status).toBe(2);
  expect(existsSync(at('never.png'))).toBe(false);
});
