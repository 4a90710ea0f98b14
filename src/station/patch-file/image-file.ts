// Finds a patch's images, and holds them to the limits before anything decodes them.
import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { MAX_IMAGE_BYTES, MAX_IMAGE_PIXELS, MAX_IMAGE_SIDE } from '../../patch/limits';
import { readLimited } from './read-limited';

const PNG_START = Buffer.from('\x89PNG\r\n\x1a\n\0\0\0\rIHDR', 'latin1');
const JPEG_START = 0xffd8;
/** Among the markers 0xc0 to 0xcf, which start a frame, these three do not. */
const NOT_FRAMES = [0xc4, 0xc8, 0xcc];

const comparable = (name: string): string => name.normalize().toLowerCase();

/** The path itself, or else one that differs only in letter case or in how accents are encoded. */
async function existingTwin(path: string): Promise<string> {
  if (existsSync(path) || dirname(path) === path) return path;
  const folder = await existingTwin(dirname(path));
  const names = await readdir(folder).catch((): string[] => []);
  const twin = names.find((name) => comparable(name) === comparable(basename(path)));
  return twin === undefined ? path : join(folder, twin);
}

/** The file that a patch means by a path, whichever system it was written on. */
export function fileBeside(patchPath: string, written: string): Promise<string> {
  return existingTwin(resolve(dirname(patchPath), written.replaceAll('\\', '/')));
}

function sizeOf(bytes: Buffer): [width: number, height: number] {
  if (bytes.length >= 24 && PNG_START.equals(bytes.subarray(0, PNG_START.length)))
    return [bytes.readUInt32BE(16), bytes.readUInt32BE(20)];
  const isJpeg = bytes.length >= 2 && bytes.readUInt16BE(0) === JPEG_START;
  for (let at = 2; isJpeg && at + 9 <= bytes.length && bytes[at] === 0xff;) {
    const marker = bytes[at + 1];
    if (marker >> 4 === 0xc && !NOT_FRAMES.includes(marker))
      return [bytes.readUInt16BE(at + 7), bytes.readUInt16BE(at + 5)];
    at += marker === 0xff ? 1 : 2 + bytes.readUInt16BE(at + 2);
  }
  throw new Error('it is not a PNG or JPEG file');
}

/** Where an image is, and how many pixels it has. Throws the cause alone. */
export async function findImage(
  patchPath: string,
  written: string,
): Promise<{ path: string; pixels: number }> {
  const path = await fileBeside(patchPath, written);
  const [width, height] = sizeOf(await readLimited(path, MAX_IMAGE_BYTES));
  const pixels = width * height;
  if (pixels === 0) throw new Error('it has no pixels');
  if (Math.max(width, height) > MAX_IMAGE_SIDE || pixels > MAX_IMAGE_PIXELS) {
    const limits = `${MAX_IMAGE_SIDE} a side and ${MAX_IMAGE_PIXELS} in all`;
    throw new Error(`it has ${width}x${height} pixels, and the limits are ${limits}`);
  }
  return { path, pixels };
}
