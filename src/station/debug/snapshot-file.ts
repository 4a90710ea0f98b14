// A snapshot as bytes: a signature, a 16-bit version, and gzipped MessagePack.
import { gunzipSync, gzipSync } from 'node:zlib';
import type { ExtensionCodec } from '@msgpack/msgpack';
import { PAGE_SIZE } from '../../emulator/debug/memory-pages';
import { bytesOf, isTypedArray, TYPED_ARRAYS, typeIndexOf } from '../../emulator/debug/plain-state';
import { type Snapshot, SnapshotError } from '../../emulator/debug/snapshot';
import { withFile } from '../boot/image-file';
import { errorMessage } from '../error-message';
import { msgpack, writeFileAtomic } from '../load-package';
import { checkStored } from './stored-snapshot';

const SIGNATURE = Buffer.from('MISTSNAP');
const VERSION = 1;
const HEADER_SIZE = SIGNATURE.length + 2;
/** All of SDRAM, the flash and the largest picture for the video input fit in this. */
const MAX_UNPACKED = 448 << 20;
const MAX_ELEMENTS = 1 << 22;

/** Typed arrays are little-endian extension types, which both keeps their class and copies them. */
function typedArrayCodec(): ExtensionCodec {
  const codec = new (msgpack().ExtensionCodec)();
  TYPED_ARRAYS.forEach((Class, type) =>
    codec.register({
      type,
      encode: (value) =>
        isTypedArray(value) && typeIndexOf(value) === type ? bytesOf(value) : null,
      decode: (bytes) => new Class(new Uint8Array(bytes).buffer),
    }),
  );
  return codec;
}

export function isSnapshotFile(bytes: Uint8Array): boolean {
  return SIGNATURE.equals(bytes.subarray(0, SIGNATURE.length));
}

export function encodeSnapshot(snapshot: Snapshot): Uint8Array {
  const memory = Array.from(snapshot.memory, ([offset, words]) => ({
    offset,
    bytes: bytesOf(words).slice().reverse(),
  }));
  const header = Buffer.concat([SIGNATURE], HEADER_SIZE);
  header.writeUInt16BE(VERSION, SIGNATURE.length);
  const packed = msgpack().encode(
    { ...snapshot, memory },
    { extensionCodec: typedArrayCodec(), ignoreUndefined: true },
  );
  return Buffer.concat([header, gzipSync(packed, { level: 4 })]);
}

function unpack(body: Uint8Array): unknown {
  try {
    const packed = gunzipSync(body, { maxOutputLength: MAX_UNPACKED });
    return msgpack().decode(packed, {
      extensionCodec: typedArrayCodec(),
      maxArrayLength: MAX_ELEMENTS,
    });
  } catch (error) {
    throw new SnapshotError(`damaged or cut short: ${errorMessage(error)}`);
  }
}

/** Throws a SnapshotError unless the bytes are a whole snapshot of this version or an earlier one. */
export function decodeSnapshot(bytes: Uint8Array): Snapshot {
  if (!isSnapshotFile(bytes) || bytes.length < HEADER_SIZE)
    throw new SnapshotError('not a Mistdeck snapshot');
  const version = (bytes[SIGNATURE.length] << 8) | bytes[SIGNATURE.length + 1];
  if (version > VERSION)
    throw new SnapshotError(
      `written by a newer Mistdeck (version ${version}; this one reads up to ${VERSION})`,
    );
  const stored = checkStored(unpack(bytes.subarray(HEADER_SIZE)));
  const pages = stored.memory.map(({ offset, bytes: page }): [number, Int32Array] => [
    offset,
    new Int32Array(page.reverse().buffer, page.byteOffset, PAGE_SIZE / 4),
  ]);
  return { ...stored, memory: new Map(pages) };
}

export function readSnapshot(path: string): Snapshot {
  return withFile(path, decodeSnapshot);
}

/** Leaves either the old file or the new one, whenever the power fails. */
export function writeSnapshot(path: string, snapshot: Snapshot): void {
  const bytes = encodeSnapshot(snapshot);
  writeFileAtomic().sync(path, Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
}
