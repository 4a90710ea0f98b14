import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { mistdeck } from '../support/mistdeck';
import { scratchFolder } from '../support/scratch-folder';

const folder = scratchFolder();

function draw(...args: string[]) {
  const out = join(folder, 'slice.png');
  expect(mistdeck(['texture', ...args, '--out', out])).toEqual({
    status: 0,
    stdout: '',
    stderr: '',
  });
  return PNG.sync.read(readFileSync(out));
}

test('fire is bright at the bottom and dark at the top', () => {
  const { width, height, data } = draw('Fire');
  const redOfRow = (y: number) =>
    data
      .subarray(4 * y * width, 4 * (y + 1) * width)
      .reduce((sum, level, at) => sum + (at % 4 ? 0 : level), 0) / width;
  expect([width, height]).toEqual([512, 512]);
  expect(redOfRow(511)).toBeGreaterThan(200);
  expect(redOfRow(0)).toBeLessThan(60);
});

test('both engines give the same picture, and a whole drift comes round to it', () => {
  const args = ['marble', '--size', '60x40', '--palette', 'jade', '--scale', '2'];
  const { data } = draw(...args, '--drift', '0.25,0,0');
  expect(draw(...args, '--drift', '1.25,-3,2', '--engine', 'interpreter').data).toEqual(data);
  expect(draw(...args).data).not.toEqual(data);
});

test.each([
  [['granite', '--out', 'a.png'], 2, /one of marble, wood, brick, fog, cloud, fire/],
  [['wood', '--out', 'a.png', '--size', '4000x4'], 2, /from 1 to 2047/],
  [['wood', '--out', 'nowhere/a.png'], 1, /nowhere\/a.png: /],
])('%j is refused', (args, status, message) => {
  expect(mistdeck(['texture', ...args], { cwd: folder })).toMatchObject({
    status,
    stderr: expect.stringMatching(message) as string,
  });
});
