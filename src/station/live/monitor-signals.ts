// Thins the picture and the sound out to what the performer's monitors can show.
import type { Picture } from '../player';

const WIDEST_PREVIEW = 1024;
const SCOPE_COLUMNS = 160;
/** Without its lowest bits, each RGB565 channel can be halved in one shift. */
const UPPER_BITS = 0b11110_111110_11110;

const mean = (a: number, b: number): number => (a & b) + (((a ^ b) & UPPER_BITS) >> 1);

/** A large picture at half its size, each pixel the mean of a diagonal; any other as it is. */
export function previewOf(picture: Picture): Picture {
  if (Math.max(picture.width, picture.height) <= WIDEST_PREVIEW) return picture;
  const { width: stride, pixels: source } = picture;
  const [width, height] = [stride >> 1, picture.height >> 1];
  const pixels = new Uint16Array(width * height);
  for (let y = 0, to = 0; y < height; y++)
    for (let from = 2 * y * stride, end = to + width; to < end; from += 2)
      pixels[to++] = mean(source[from], source[from + stride + 1]);
  return { width, height, pixels };
}

export function scopeOf(stereo: Int16Array): Uint8Array {
  const scope = new Int8Array(2 * SCOPE_COLUMNS);
  const frames = stereo.length / 2;
  for (let column = 0, frame = 0; column < SCOPE_COLUMNS; column++) {
    let [high, low] = [-128, 127];
    for (; frame < ((column + 1) * frames) / SCOPE_COLUMNS; frame++) {
      const level = (stereo[2 * frame] + stereo[2 * frame + 1]) >> 9;
      high = Math.max(high, level);
      low = Math.min(low, level);
    }
    scope[2 * column] = high;
    scope[2 * column + 1] = low;
  }
  return new Uint8Array(scope.buffer);
}
