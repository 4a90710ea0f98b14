import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { encode } from 'jpeg-js';
import { readPicture } from '../../../src/station/picture-file';
import { readPatch } from '../../../src/station/player';
import { orientationIn } from '../../../src/station/player/photo-orientation';
import { scratchFolder } from '../../support/scratch-folder';
import { colourAt } from '../../support/stage';

const folder = scratchFolder();
const at = (name: string) => join(folder, name);

/** 64x32, and white only in the quarter at the top left. */
function photograph(orientation: number): Buffer {
  const data = Uint8Array.from({ length: 4 * 64 * 32 }, (_, index) =>
    (index >> 2) % 64 < 32 && index < 4 * 64 * 16 ? 255 : 0,
  );
  const jpeg = encode({ width: 64, height: 32, data }, 90).data;
  const entry = `0112 0003 00000001 000${orientation} 0000`;
  const exif = `ffe1 0022 457869660000 4d4d002a 00000008 0001 ${entry} 00000000`;
  const segment = Buffer.from(exif.replaceAll(' ', ''), 'hex');
  return Buffer.concat([jpeg.subarray(0, 2), segment, jpeg.subarray(2)]);
}

test.each([
  [1, 64, 0.25, 0.25],
  [2, 64, 0.75, 0.25],
  [3, 64, 0.75, 0.75],
  [4, 64, 0.25, 0.75],
  [5, 32, 0.25, 0.25],
  [6, 32, 0.75, 0.25],
  [7, 32, 0.75, 0.75],
  [8, 32, 0.25, 0.75],
])('a photograph with the orientation %i is turned upright', async (orientation, width, x, y) => {
  writeFileSync(at('photo.jpg'), photograph(orientation));
  writeFileSync(at('photo.fnp'), 'imagefile1=photo.jpg\n');
  const [image] = (await readPatch(at('photo.fnp'))).images;
  expect([image!.width, image!.naturalWidth]).toEqual([width, width]);
  expect(colourAt(image!, x, y)[1]).toBeCloseTo(1, 1);
  expect(colourAt(image!, 1 - x, y)[1] + colourAt(image!, x, 1 - y)[1]).toBeCloseTo(0, 1);
});

test("a photograph for the board's camera is turned upright too", () => {
  writeFileSync(at('camera.jpg'), photograph(6));
  const { width, height } = readPicture(at('camera.jpg'));
  expect([width, height]).toEqual([32, 64]);
});

test('a JPEG that is cut short is refused by name', async () => {
  writeFileSync(at('short.jpg'), photograph(1).subarray(0, 300));
  writeFileSync(at('short.fnp'), 'imagefile1=short.jpg\n');
  await expect(readPatch(at('short.fnp'))).rejects.toThrow(/short\.jpg/);
});

test('any Exif data gives an orientation', () => {
  const headers = fc.constantFrom([], [0x49, 0x49, 42, 0, 8, 0, 0, 0], [77, 77, 0, 42, 0, 0, 0, 8]);
  fc.assert(
    fc.property(headers, fc.uint8Array({ maxLength: 80 }), (header, rest) => {
      const orientation = orientationIn(Uint8Array.from([...header, ...rest]));
      expect([1, 2, 3, 4, 5, 6, 7, 8]).toContain(orientation);
    }),
  );
});
