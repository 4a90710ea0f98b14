// A recording's file: a signature and a version, then entries that are only ever appended. Each
// has its own length and checksum, so the file can be read up to wherever it stops.
import { isInt16Array, isUint16Array } from 'node:util/types';
import { decode, encode, ExtensionCodec } from '@msgpack/msgpack';
import { crc32 } from '../../emulator/crc32';
import { type Entry, entrySchema } from './entries';

export const RECORDING_EXTENSION = '.mistrec';
export const SIGNATURE = 'MISTREC\n';
export const VERSION = 1;
export const FILE_HEADER_BYTES = SIGNATURE.length + 4;
/** The length of the entry's MessagePack, then its CRC-32; both little-endian. */
export const ENTRY_HEADER_BYTES = 8;
export const MAX_ENTRY_BYTES = 256 << 20;

export function isRecordingPath(path: string): boolean {
  return path.toLowerCase().endsWith(RECORDING_EXTENSION);
}

const extensionCodec = new ExtensionCodec();
for (const [type, Numbers, isOfType] of [
  [1, Int16Array, isInt16Array],
  [2, Uint16Array, isUint16Array],
] as const) {
  extensionCodec.register({
    type,
    encode: (value) =>
      isOfType(value) ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : null,
    decode: (bytes) => new Numbers(new Uint8Array(bytes).buffer),
  });
}

export function fileHeader(): Buffer {
  const header = Buffer.alloc(FILE_HEADER_BYTES, SIGNATURE);
  header.writeUInt32LE(VERSION, SIGNATURE.length);
  return header;
}

export function withChecksum(body: Uint8Array): Buffer {
  const header = Buffer.alloc(ENTRY_HEADER_BYTES);
  header.writeUInt32LE(body.length);
  header.writeUInt32LE(crc32(body), 4);
  return Buffer.concat([header, body]);
}

export function encodeEntry(entry: Entry): Buffer {
  // As an integer, a fader's -0 would come back as 0, which is another float to the board.
  const options = { extensionCodec, ignoreUndefined: true, forceIntegerToFloat: true };
  return withChecksum(encode(entry, options));
}

/** Throws if the bytes are not an entry. */
export function decodeEntry(body: Uint8Array): Entry {
  const parsed = entrySchema.safeParse(decode(body, { extensionCodec, maxArrayLength: 1 << 20 }));
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new Error(`${path.join('.')}: ${message}`);
}
