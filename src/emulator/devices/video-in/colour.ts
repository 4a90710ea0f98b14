import type { Adjustments } from './decoder';
import type { Picture } from './picture';
import { LINE_PIXELS } from './standards';

const { floor } = Math;

const clampByte = (value: number): number => (value < 0 ? 0 : value > 255 ? 255 : value);
/** BT.656 keeps 0 and 255 for its timing codes. */
const clampSample = (value: number): number => (value < 1 ? 1 : value > 254 ? 254 : value);

/**
 * The capture core's converter, bit for bit. It takes 128 off luma as well as chroma, so all that
 * is darker than mid-grey comes out black.
 */
export function toRgb565(luma: number, blue: number, red: number): number {
  const y = luma - 128;
  const cb = blue - 128;
  const cr = red - 128;
  const r = clampByte(y + ((359 * cr) >> 8));
  const g = clampByte(y - ((88 * cb) >> 8) - ((183 * cr) >> 8));
  const b = clampByte(y + ((454 * cb) >> 8));
  return ((r >> 3) << 11) | ((g >> 2) << 5) | (b >> 3);
}

/** One field of a picture that is stretched over the frame, through BT.601 and the decoder. */
export function digitizeField(
  { width, height, data }: Picture,
  field: number,
  { contrast, brightness, chroma }: Adjustments,
  pixels: Uint16Array,
): void {
  const lines = pixels.length / LINE_PIXELS;
  const [blueFromBlue, blueFromRed, redFromBlue, redFromRed] = chroma;
  const columns = Int32Array.from(
    { length: LINE_PIXELS },
    (_, x) => 4 * floor(((x + 0.5) * width) / LINE_PIXELS),
  );
  const lumaAt = (at: number): number => {
    const aboveBlack = (66 * data[at] + 129 * data[at + 1] + 25 * data[at + 2] + 128) >> 8;
    return clampSample(16 + brightness + ((aboveBlack * contrast + 64) >> 7));
  };
  for (let line = 0, out = 0; line < lines; line++) {
    const row = 4 * width * floor(((2 * line + field + 0.5) * height) / (2 * lines));
    for (let x = 0; x < LINE_PIXELS; x += 2) {
      const left = row + columns[x];
      const right = row + columns[x + 1];
      // Two pixels share their chroma.
      const r = data[left] + data[right];
      const g = data[left + 1] + data[right + 1];
      const b = data[left + 2] + data[right + 2];
      const cb = (112 * b - 38 * r - 74 * g + 256) >> 9;
      const cr = (112 * r - 94 * g - 18 * b + 256) >> 9;
      const blue = clampSample(128 + ((blueFromBlue * cb + blueFromRed * cr + 64) >> 7));
      const red = clampSample(128 + ((redFromBlue * cb + redFromRed * cr + 64) >> 7));
      pixels[out++] = toRgb565(lumaAt(left), blue, red);
      pixels[out++] = toRgb565(lumaAt(right), blue, red);
    }
  }
}
