import { jpegJs, pngjs } from '../load-package';
import { orientationIn, upright } from './photo-orientation';
import type { RgbaPicture } from './picture';

const JPEG_MARK = 0xff;

interface Decoded {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
  readonly exifBuffer?: Uint8Array;
}

/** A PNG, or a JPEG turned upright. Decoding a JPEG fails if it needs more than `megabytes`. */
export function decodeImage(bytes: Buffer, megabytes: number): RgbaPicture {
  const { width, height, data, exifBuffer }: Decoded =
    bytes[0] === JPEG_MARK
      ? jpegJs().decode(bytes, { useTArray: true, maxMemoryUsageInMB: megabytes })
      : pngjs().PNG.sync.read(bytes);
  const stored = { width, height, rgba: data };
  // The decoder leaves one byte of padding in front of the Exif data.
  return exifBuffer ? upright(stored, orientationIn(exifBuffer.subarray(1))) : stored;
}
