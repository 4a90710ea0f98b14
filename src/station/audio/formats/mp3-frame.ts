import type { ByteFile } from './byte-file';

const MPEG1_KBITS = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const MPEG2_KBITS = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
const MPEG1_RATES = [44_100, 48_000, 32_000];
/** By the header's version field: MPEG 2.5, reserved, MPEG 2, MPEG 1. */
const RATE_DIVISORS = [4, NaN, 2, 1];
/** Samples by which every layer III decoder's output lags. */
const DECODER_DELAY = 529;

export interface Mp3Frame {
  bytes: number;
  samples: number;
  rate: number;
  channels: number;
}

/** The layer III frame that begins at `offset`, if one does and it belongs with `like`. */
export function readMp3Frame(file: ByteFile, offset: number, like?: Mp3Frame): Mp3Frame | null {
  const header = file.read(offset, 4);
  if (header.length < 4 || header[0] !== 0xff || (header[1] & 0xe6) !== 0xe2) return null;
  const divisor = RATE_DIVISORS[(header[1] >> 3) & 3];
  const rate = MPEG1_RATES[(header[2] >> 2) & 3] / divisor;
  const kilobits = (divisor === 1 ? MPEG1_KBITS : MPEG2_KBITS)[header[2] >> 4];
  const channels = header[3] >> 6 === 3 ? 1 : 2;
  if (!rate || !kilobits || (like && like.rate !== rate)) return null;
  const samples = divisor === 1 ? 1152 : 576;
  const bytes = Math.floor((samples * 125 * kilobits) / rate) + ((header[2] >> 1) & 1);
  return { bytes, samples, rate, channels };
}

/** What an encoder notes in a silent first frame. */
export interface GaplessTag {
  /** Frames of sound that follow, or 0 if it does not say. */
  frames: number;
  /** Samples that the codec added at the start and at the end. */
  skip: number;
  trim: number;
}

export function readGaplessTag(bytes: Buffer, frame: Mp3Frame): GaplessTag | null {
  const text = bytes.toString('latin1');
  if (text.startsWith('VBRI', 36) && bytes.length >= 54)
    return { frames: bytes.readUInt32BE(50), skip: 0, trim: 0 };

  const sideBytes = (frame.samples === 1152 ? [17, 32] : [9, 17])[frame.channels - 1];
  const at = 4 + sideBytes;
  if (!/^(Xing|Info)/.test(text.slice(at)) || bytes.length < at + 12) return null;
  const flags = bytes.readUInt32BE(at + 4);
  const frames = flags & 1 ? bytes.readUInt32BE(at + 8) : 0;
  const encoder = [4, 4, 100, 4].reduce(
    (offset, size, field) => offset + (flags & (1 << field) ? size : 0),
    at + 8,
  );
  if (bytes.length < encoder + 24 || bytes[encoder] === 0) return { frames, skip: 0, trim: 0 };
  const delays = bytes.readUIntBE(encoder + 21, 3);
  return {
    frames,
    skip: (delays >> 12) + DECODER_DELAY,
    trim: Math.max(0, (delays & 0xfff) - DECODER_DELAY),
  };
}
