// The BIOS's flash boot image: a length, a CRC and a program, which .fbiz compresses with LZMA.
import type * as Lzma from 'lzma-purejs';
import { hex32 } from '../../emulator/cpu/disassemble';
import { crc32 } from '../../emulator/crc32';
import { loadPackage } from '../load-package';
import { ImageError } from './image-error';

const HEADER_SIZE = 8;
const COMPRESSED = 0x8000_0000;
const LZMA_HEADER_SIZE = 13;
export const MAX_UNPACKED = 32 * 1024 * 1024;

/** True if the first word gives the file's length, as no program's first instruction would. */
export function looksLikeFbi(file: Buffer): boolean {
  return (
    file.length > HEADER_SIZE && file.readUInt32BE(0) % COMPRESSED === file.length - HEADER_SIZE
  );
}

function decompress(packed: Buffer): Uint8Array {
  if (packed.length < LZMA_HEADER_SIZE) throw new ImageError('its LZMA data is truncated');
  const { decompressFile } = loadPackage('lzma-purejs') as typeof Lzma;
  // The decoder allocates the whole dictionary, of which no more than the output can matter.
  const input = Buffer.from(packed);
  input.writeUInt32LE(Math.min(input.readUInt32LE(1), MAX_UNPACKED), 1);
  const output = new Uint8Array(MAX_UNPACKED);
  let [read, written] = [0, 0];
  const readByte = (): number => {
    if (read === input.length) throw new ImageError('its LZMA data is truncated');
    return input[read++];
  };
  const writeByte = (byte: number): void => {
    if (written === MAX_UNPACKED)
      throw new ImageError(`it unpacks to more than the limit of ${MAX_UNPACKED >> 20} MiB`);
    output[written++] = byte;
  };
  try {
    decompressFile({ readByte }, { writeByte });
  } catch (error) {
    throw error instanceof ImageError ? error : new ImageError('its LZMA data is damaged');
  }
  return output.slice(0, written);
}

export function unpackFbi(file: Buffer): Uint8Array {
  if (file.length < HEADER_SIZE) throw new ImageError('truncated: the 8-byte header is incomplete');
  const [lengthWord, stored] = [file.readUInt32BE(0), file.readUInt32BE(4)];
  const length = lengthWord % COMPRESSED;
  const payload = file.subarray(HEADER_SIZE, HEADER_SIZE + length);
  if (length === 0 || length > MAX_UNPACKED)
    throw new ImageError(`not a flash boot image: its header gives a length of ${length} bytes`);
  if (payload.length < length)
    throw new ImageError(
      `truncated: its header promises ${length} bytes, but ${payload.length} follow`,
    );
  const computed = crc32(payload);
  if (computed !== stored)
    throw new ImageError(
      `bad CRC: its header says ${hex32(stored)}, its contents give ${hex32(computed)}`,
    );
  return lengthWord >= COMPRESSED ? decompress(payload) : payload;
}
