// Cameras store a photograph as the sensor lay, and say in its Exif data how to turn it.
import type { RgbaPicture } from './picture';

const ORIENTATION_TAG = 0x112;
const ENTRY_BYTES = 12;
const LITTLE_ENDIAN_MARK = 0x49;
const AS_STORED = 1;

/** From 1 to 8. `tiff` is the Exif data; where it is damaged, the picture stays as it is stored. */
export function orientationIn(tiff: Uint8Array): number {
  const view = new DataView(tiff.buffer, tiff.byteOffset, tiff.length);
  const little = tiff[0] === LITTLE_ENDIAN_MARK;
  const half = (at: number): number => (at + 2 <= tiff.length ? view.getUint16(at, little) : 0);
  const directory = tiff.length >= 8 ? view.getUint32(4, little) : tiff.length;
  for (let entry = 0; entry < half(directory); entry++) {
    const at = directory + 2 + entry * ENTRY_BYTES;
    if (half(at) === ORIENTATION_TAG && half(at + 8) >= 1 && half(at + 8) <= 8) return half(at + 8);
  }
  return AS_STORED;
}

export function upright(stored: RgbaPicture, orientation: number): RgbaPicture {
  if (orientation === AS_STORED) return stored;
  const isSideways = orientation > 4;
  const mirrorsX = [2, 3, 7, 8].includes(orientation);
  const mirrorsY = [3, 4, 6, 7].includes(orientation);
  const [width, height] = isSideways
    ? [stored.height, stored.width]
    : [stored.width, stored.height];
  const rgba = new Uint8Array(stored.rgba.length);
  for (let row = 0, from = 0; row < stored.height; row++) {
    const y = mirrorsY ? stored.height - 1 - row : row;
    for (let column = 0; column < stored.width; column++) {
      const x = mirrorsX ? stored.width - 1 - column : column;
      const to = 4 * (isSideways ? x * width + y : y * width + x);
      for (let channel = 0; channel < 4; channel++) rgba[to + channel] = stored.rgba[from++];
    }
  }
  return { width, height, rgba };
}
