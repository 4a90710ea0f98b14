import type { PNG } from 'pngjs';
import { pngjs } from '../load-package';

/** RGB565, row by row. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint16Array;
}

/** Four bytes a pixel, row by row. */
export interface RgbaPicture {
  readonly width: number;
  readonly height: number;
  readonly rgba: Uint8Array;
}

/** An image of a patch's. If it was scaled down to fit the board, it is still drawn at its size. */
export interface PatchImage extends Picture {
  readonly naturalWidth?: number;
  readonly naturalHeight?: number;
}

const BAYER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];
const PNG_RGB = 2;
const PNG_FILTER_SUB = 1;

function expand({ pixels }: Picture, bytesPerPixel: 3 | 4): Uint8Array {
  const bytes = new Uint8Array(bytesPerPixel * pixels.length).fill(255);
  for (let index = 0, at = 0; index < pixels.length; index++, at += bytesPerPixel) {
    const pixel = pixels[index];
    bytes[at] = ((pixel >> 8) & 0xf8) | (pixel >> 13);
    bytes[at + 1] = ((pixel >> 3) & 0xfc) | ((pixel >> 9) & 3);
    bytes[at + 2] = ((pixel << 3) & 0xf8) | ((pixel >> 2) & 7);
  }
  return bytes;
}

export function toRgba(picture: Picture): Uint8Array {
  return expand(picture, 4);
}

/** Dithers to RGB565. Transparent pixels become black, which adds nothing to the picture. */
export function fromRgba({ width, height, rgba }: RgbaPicture): Picture {
  const pixels = new Uint16Array(width * height);
  for (let y = 0, index = 0; y < height; y++) {
    for (let x = 0; x < width; x++, index++) {
      const threshold = (BAYER[4 * (y & 3) + (x & 3)] + 0.5) / 16;
      const scale = rgba[4 * index + 3] / (255 * 255);
      const red = (rgba[4 * index] * scale * 31 + threshold) | 0;
      const green = (rgba[4 * index + 1] * scale * 63 + threshold) | 0;
      pixels[index] = (red << 11) | (green << 5) | (rgba[4 * index + 2] * scale * 31 + threshold);
    }
  }
  return { width, height, pixels };
}

export function encodePng(picture: Picture): Buffer {
  const { width, height } = picture;
  const png = { width, height, data: Buffer.from(expand(picture, 3).buffer) } as PNG;
  return pngjs().PNG.sync.write(png, {
    colorType: PNG_RGB,
    inputColorType: PNG_RGB,
    inputHasAlpha: false,
    filterType: PNG_FILTER_SUB,
    deflateLevel: 1,
    deflateStrategy: 0,
  });
}
