import type { FrameUpdate } from '../../station/protocol/perform';

/** Each RGB565 value as RGBA bytes, the top bits repeated below so that white stays white. */
const RGBA = new Uint32Array(1 << 16);
const bytes = new Uint8Array(RGBA.buffer);
for (let value = 0; value < RGBA.length; value++) {
  const [red, green, blue] = [value >> 11, (value >> 5) & 63, value & 31];
  bytes[4 * value] = (red << 3) | (red >> 2);
  bytes[4 * value + 1] = (green << 2) | (green >> 4);
  bytes[4 * value + 2] = (blue << 3) | (blue >> 2);
  bytes[4 * value + 3] = 255;
}

export function expandInto(image: ImageData, { pixels }: FrameUpdate): void {
  const aligned = pixels.byteOffset % 2 === 0 ? pixels : pixels.slice();
  const source = new Uint16Array(aligned.buffer, aligned.byteOffset, aligned.length / 2);
  const target = new Uint32Array(image.data.buffer);
  for (let index = 0; index < target.length; index++) target[index] = RGBA[source[index]];
}
