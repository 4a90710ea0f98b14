import { readFileSync } from 'node:fs';
import { decode as decodeJpeg } from 'jpeg-js';
import { PNG } from 'pngjs';
import { MAX_PICTURE_SIDE } from '../emulator/devices/video-in/picture';
import { namingFile } from './file-error';
import type { RgbaPicture } from './player/picture';

const PNG_SIZE_AT = 16;

function decode(bytes: Buffer): { width: number; height: number; data: Uint8Array } {
  const start = bytes.toString('latin1', 0, 4);
  if (start.startsWith('\xff\xd8')) return decodeJpeg(bytes, { useTArray: true });
  if (start !== '\x89PNG' || bytes.length < PNG_SIZE_AT + 8)
    throw new Error('not a PNG or JPEG picture');
  if ([0, 4].some((at) => bytes.readUInt32BE(PNG_SIZE_AT + at) > MAX_PICTURE_SIDE))
    throw new Error(`larger than the limit of ${MAX_PICTURE_SIDE} pixels a side`);
  return PNG.sync.read(bytes);
}

/** A PNG or JPEG file, told by its content. */
export function readPicture(path: string): RgbaPicture {
  const { width, height, data } = namingFile(path, () => decode(readFileSync(path)));
  return { width, height, rgba: data };
}
