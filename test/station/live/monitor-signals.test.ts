import { previewOf, scopeOf } from '../../../src/station/live/monitor-signals';

test('a large picture is halved, and a line one pixel thin is still in it', () => {
  const pixels = new Uint16Array(1280 * 720).fill(0xffff, 1280, 2 * 1280).fill(0xf800, -2 * 1280);
  const preview = previewOf({ width: 1280, height: 720, pixels });
  expect([preview.width, preview.height]).toEqual([640, 360]);
  expect([0, 639, 640, -1].map((at) => preview.pixels.at(at))).toEqual([0x7bef, 0x7bef, 0, 0xf800]);
  expect(previewOf(preview)).toBe(preview);
});

test.each([800, 1600, 2000])('the scope keeps the peaks of %i samples', (frames) => {
  const sound = new Int16Array(2 * frames).fill(32767, 0, 2).fill(-32768, -2);
  const scope = [...Int8Array.from(scopeOf(sound))];
  expect(scope).toEqual([127, ...Array(318).fill(0), -128]);
});
