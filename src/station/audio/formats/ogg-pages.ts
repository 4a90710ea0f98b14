import type { ByteFile } from './byte-file';

const HEADER_BYTES = 27;

export interface Page {
  offset: number;
  end: number;
  serial: number;
  /** Its first packet began on an earlier page. */
  continued: boolean;
  beginsStream: boolean;
  endsStream: boolean;
  /** Samples up to the end of its last whole packet, or -1 where no packet ends on it. */
  granule: number;
  segments: Buffer;
}

/** Null where no whole page begins. */
export function readPage(file: ByteFile, offset: number): Page | null {
  const header = file.read(offset, HEADER_BYTES);
  if (header.length < HEADER_BYTES || header.toString('latin1', 0, 4) !== 'OggS') return null;
  const segments = file.read(offset + HEADER_BYTES, header[26]);
  const end = segments.reduce((sum, size) => sum + size, offset + HEADER_BYTES + header[26]);
  if (end > file.size) return null;
  return {
    offset,
    end,
    serial: header.readUInt32LE(14),
    continued: (header[5] & 1) !== 0,
    beginsStream: (header[5] & 2) !== 0,
    endsStream: (header[5] & 4) !== 0,
    granule: Number(header.readBigInt64LE(6)),
    segments,
  };
}

export interface Packet {
  bytes: Buffer;
  /** The page on which it ends. */
  page: Page;
}

/** One stream's packets that begin on the page at `offset` or later. */
export function* packetsFrom(file: ByteFile, offset: number, serial: number): Generator<Packet> {
  let parts: Buffer[] = [];
  let whole: boolean | undefined;
  for (let page = readPage(file, offset); page; page = readPage(file, page.end)) {
    if (page.serial !== serial) continue;
    whole ??= !page.continued;
    let at = page.offset + HEADER_BYTES + page.segments.length;
    for (const size of page.segments) {
      parts.push(file.read(at, size));
      at += size;
      if (size === 255) continue;
      if (whole) yield { bytes: Buffer.concat(parts), page };
      parts = [];
      whole = true;
    }
  }
}
