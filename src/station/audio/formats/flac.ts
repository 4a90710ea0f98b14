import { type BlockSource, type Channels, timeOf, waveSpeakers } from './block-source';
import type { ByteFile } from './byte-file';
import {
  decodeFlacFrames,
  type FrameHeader,
  MAX_HEADER_BYTES,
  readFrameHeader,
  readStreamInfo,
  type StreamInfo,
  wholeFrameLength,
} from './flac-frame';

const BLOCK_SAMPLES = 65_536;
/** 65,536 samples of 8 channels at 32 bits, stored verbatim, and some to spare. */
const MAX_FRAME_BYTES = 2_200_000;

interface Frame {
  offset: number;
  end: number;
  samples: number;
}

function readMetadata(file: ByteFile, start: number): { info: StreamInfo; end: number } {
  let end = start + 4;
  for (let last = false; !last;) {
    const header = file.read(end, 4);
    end += 4 + (header.length < 4 ? 0 : header.readUIntBE(1, 3));
    if (end > file.size) throw file.error('the FLAC file is truncated in its header');
    if (header[0] === 0 && end > start + 42) throw file.error('the FLAC header is damaged');
    last = header[0] >= 0x80;
  }
  return { info: readStreamInfo(file.read(start + 8, 34)), end };
}

/** Frames do not state their length: one ends where the header with the next number begins. */
function findNext(file: ByteFile, offset: number, header: FrameHeader): number | null {
  const limit = Math.min(file.size, offset + MAX_FRAME_BYTES);
  for (let at = file.indexOf(0xff, offset + 6); at < limit; at = file.indexOf(0xff, at + 1)) {
    const next = readFrameHeader(file.read(at, MAX_HEADER_BYTES));
    if (next?.number === header.nextNumber && next.signature === header.signature) return at;
  }
  return null;
}

/** Each whole frame from `from` on. Returns whether the last one ended properly. */
function* framesFrom(file: ByteFile, from: number): Generator<Frame, boolean> {
  for (let offset = from; ;) {
    const header = readFrameHeader(file.read(offset, MAX_HEADER_BYTES));
    if (!header) return offset === file.size;
    const end = findNext(file, offset, header);
    if (end === null) {
      const length = wholeFrameLength(file.read(offset, MAX_FRAME_BYTES));
      if (length) yield { offset, end: offset + length, samples: header.samples };
      return Boolean(length);
    }
    yield { offset, end, samples: header.samples };
    offset = end;
  }
}

export async function openFlac(file: ByteFile, start: number): Promise<BlockSource> {
  const { info, end } = readMetadata(file, start);
  const offsets: number[] = [];
  const blockStarts: number[] = [];
  let length = 0;
  const scan = framesFrom(file, end);
  let step = scan.next();
  for (; !step.done; length += step.value.samples, step = scan.next()) {
    if (length < (blockStarts.at(-1) ?? -Infinity) + BLOCK_SAMPLES) continue;
    offsets.push(step.value.offset);
    blockStarts.push(length);
    await file.pauseNowAndThen();
  }
  const whole = info.length > 0 ? length >= info.length : step.value;

  async function decode(block: number): Promise<Channels> {
    const frames: Buffer[] = [];
    for (const { offset, end } of framesFrom(file, offsets[block])) {
      frames.push(file.read(offset, end - offset));
      if (end === offsets[block + 1]) break;
    }
    const channels = await decodeFlacFrames(frames, info.bits);
    if (channels?.length === info.channels) return channels;
    throw file.error(`the FLAC file is damaged after ${timeOf(blockStarts[block], info.rate)}`);
  }

  const total = info.length > 0 ? ` of ${timeOf(info.length, info.rate)}` : '';
  return {
    format: 'FLAC',
    rate: info.rate,
    speakers: waveSpeakers(info.channels),
    length,
    blockStarts,
    decode,
    truncation: whole ? undefined : `its sound breaks off at ${timeOf(length, info.rate)}${total}`,
  };
}
