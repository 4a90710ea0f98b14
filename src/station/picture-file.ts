import { readFileSync } from 'node:fs';
import { MAX_PICTURE_SIDE } from '../emulator/devices/video-in/picture';
import { namingFile } from './file-error';
import { decodeImage } from './player/decode-image';
import type { RgbaPicture } from './player/picture';

const PNG_SIZE_AT = 16;
const JPEG_MEGABYTES = 512;

/** The size of a PNG is checked here, because its decoder has no limit of its own. */
function checkStart(bytes: Buffer): void {
  const start = bytes.toString('latin1', 0, 4);
  if (start.startsWith('\xff\xd8')) return;
  if (start !== '\x89PNG' || bytes.length < PNG_SIZE_AT + 8)
    throw new Error('not a PNG or JPEG picture');
  if ([0, 4].some((at) => bytes.readUInt32BE(PNG_SIZE_AT + at) > MAX_PICTURE_SIDE))
    throw new Error(`larger than the limit of ${MAX_PICTURE_SIDE} pixels a side`);
}

/** A PNG or JPEG file, told by its content. */
export function readPicture(path: string): RgbaPicture {
  return namingFile(path, () => {
    const bytes = readFileSync(path);
    checkStart(bytes);
    return decodeImage(bytes, JPEG_MEGABYTES);
  });
}
