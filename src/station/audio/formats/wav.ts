import { type BlockSource, type Channels, waveSpeakers } from './block-source';
import type { ByteFile } from './byte-file';

const BLOCK_FRAMES = 32_768;
const MAX_CHANNELS = 64;
const PCM = 1;
const FLOAT = 3;
const EXTENSIBLE = 0xfffe;
/** What a recorder that could not seek back leaves in place of a size. */
const UNKNOWN_SIZES = [0xffffffff, 0x7fffffff, 0x7ffff000, 0x80000000];

const OTHER_ENCODINGS: Record<number, string> = {
  0x02: 'ADPCM',
  0x06: 'A-law',
  0x07: 'mu-law',
  0x11: 'IMA ADPCM',
  0x31: 'GSM',
  0x55: 'MP3',
};

type SampleReader = (bytes: DataView, offset: number) => number;

/** By encoding, then by bytes in a sample. Fewer valid bits are left-aligned, so need no care. */
const READERS: Record<number, Record<number, SampleReader | undefined> | undefined> = {
  [PCM]: {
    1: (bytes, at) => (bytes.getUint8(at) - 128) / 0x80,
    2: (bytes, at) => bytes.getInt16(at, true) / 0x8000,
    3: (bytes, at) => ((bytes.getInt8(at + 2) << 16) | bytes.getUint16(at, true)) / 0x800000,
    4: (bytes, at) => bytes.getInt32(at, true) / 0x80000000,
  },
  [FLOAT]: {
    4: (bytes, at) => bytes.getFloat32(at, true),
    8: (bytes, at) => bytes.getFloat64(at, true),
  },
};

interface Chunk {
  offset: number;
  size: number;
}

function findChunks(file: ByteFile, start: number): { format: Buffer; data: Chunk } {
  let format: Buffer | undefined;
  let data: Chunk | undefined;
  let longDataSize: number | undefined;
  for (let at = start + 12; !format || !data;) {
    const header = file.read(at, 8);
    if (header.length < 8 || header.readUInt32LE(0) === 0)
      throw file.error(`the WAV file is truncated: it has no "${format ? 'data' : 'fmt'}" chunk`);
    const name = header.toString('latin1', 0, 4);
    const offset = at + 8;
    let size = header.readUInt32LE(4);
    if (name === 'fmt ') format = file.read(offset, Math.min(size, 40));
    if (name === 'ds64' && offset + 16 <= file.size)
      longDataSize = Number(file.read(offset + 8, 8).readBigUInt64LE());
    if (name === 'data') {
      const rest = file.size - offset;
      const neverSet = size === 0 && file.read(start + 4, 4).readUInt32LE() <= offset;
      if (size === 0xffffffff && longDataSize) size = longDataSize;
      else if (neverSet || UNKNOWN_SIZES.includes(size)) size = rest;
      data = { offset, size };
    }
    at = offset + size + (size % 2);
  }
  if (format.length < 16) throw file.error('the WAV file is truncated in its "fmt" chunk');
  return { format, data };
}

export function openWav(file: ByteFile, start: number): BlockSource {
  const { format, data } = findChunks(file, start);
  const extensible = format.readUInt16LE(0) === EXTENSIBLE && format.length >= 26;
  const encoding = format.readUInt16LE(extensible ? 24 : 0);
  const count = format.readUInt16LE(2);
  const frameBytes = format.readUInt16LE(12);
  const bits = format.readUInt16LE(14);

  const readers = READERS[encoding];
  if (!readers) {
    const name = OTHER_ENCODINGS[encoding] ?? `encoding 0x${encoding.toString(16)}`;
    throw file.error(`the WAV file holds ${name}; save it as PCM or floating point`);
  }
  if (count < 1 || count > MAX_CHANNELS)
    throw file.error(`the WAV file claims ${count} channels; 1 to ${MAX_CHANNELS} can be read`);
  const sampleBytes = frameBytes / count;
  const readSample = readers[sampleBytes];
  if (!readSample || bits > sampleBytes * 8)
    throw file.error(
      `the WAV header is damaged: ${count} channels of ${bits} bits in frames of ${frameBytes} bytes`,
    );

  const present = Math.min(data.size, file.size - data.offset);
  const length = Math.floor(present / frameBytes);
  const decode = (block: number): Channels => {
    const frames = Math.min(BLOCK_FRAMES, length - block * BLOCK_FRAMES);
    const bytes = file.read(data.offset + block * BLOCK_FRAMES * frameBytes, frames * frameBytes);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    return Array.from({ length: count }, (_, channel) => {
      const samples = new Float32Array(frames);
      for (let frame = 0; frame < frames; frame++)
        samples[frame] = readSample(view, frame * frameBytes + channel * sampleBytes);
      return samples;
    });
  };
  return {
    format: 'WAV',
    rate: format.readUInt32LE(4),
    speakers: waveSpeakers(count, extensible ? format.readUInt32LE(20) : 0),
    length,
    blockStarts: Array.from(
      { length: Math.ceil(length / BLOCK_FRAMES) },
      (_, block) => block * BLOCK_FRAMES,
    ),
    decode: async (block) => decode(block),
    truncation:
      present < data.size
        ? `its header promises ${data.size} bytes of sound, and ${present} are there`
        : undefined,
  };
}
