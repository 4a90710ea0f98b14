import { type Channels, withDecoder } from './block-source';

export const MAX_HEADER_BYTES = 16;

export interface StreamInfo {
  rate: number;
  channels: number;
  bits: number;
  /** 0 where the encoder did not know. */
  length: number;
}

export function readStreamInfo(block: Buffer): StreamInfo {
  const packed = block.readUInt32BE(10);
  return {
    rate: packed >>> 12,
    channels: ((packed >> 9) & 7) + 1,
    bits: ((packed >> 4) & 31) + 1,
    length: (packed & 15) * 2 ** 32 + block.readUInt32BE(14),
  };
}

export interface FrameHeader {
  /** Counts samples where blocks vary in size, and frames where they do not. */
  number: number;
  nextNumber: number;
  samples: number;
  /** The fields that are the same in every frame of a stream. */
  signature: number;
}

function crc(bytes: Uint8Array, bits: number, polynomial: number): number {
  let remainder = 0;
  for (const byte of bytes) {
    remainder ^= byte << (bits - 8);
    for (let bit = 0; bit < 8; bit++)
      remainder = (remainder << 1) ^ (remainder >> (bits - 1) ? polynomial : 0);
  }
  return remainder;
}

export function readFrameHeader(bytes: Buffer): FrameHeader | null {
  if (bytes.length < 6 || bytes[0] !== 0xff || (bytes[1] & 0xfe) !== 0xf8) return null;
  const sizeCode = bytes[2] >> 4;
  const rateCode = bytes[2] & 15;

  // The number is coded as in UTF-8.
  const ones = Math.clz32(~(bytes[4] << 24));
  let number = bytes[4] & (0x7f >> ones);
  let at = 5;
  for (; at < 4 + ones; at++) number = number * 64 + (bytes[at] & 63);

  let samples = sizeCode === 1 ? 192 : sizeCode < 6 ? 144 << sizeCode : 1 << sizeCode;
  if (sizeCode === 6) samples = bytes[at++] + 1;
  if (sizeCode === 7) samples = bytes[at++] * 256 + bytes[at++] + 1;
  if (rateCode >= 12) at += rateCode === 12 ? 1 : 2;

  if (sizeCode === 0 || crc(bytes.subarray(0, at), 8, 0x107) !== bytes[at]) return null;
  const variable = bytes[1] & 1;
  const signature = (variable << 8) | (rateCode << 4) | (bytes[3] & 15);
  return { number, nextNumber: number + (variable ? samples : 1), samples, signature };
}

/** The length of the frame at the start of `bytes`, by its checksum, or null if it is not whole. */
export function wholeFrameLength(bytes: Buffer): number | null {
  const tag = /(ID3|APETAGEX|TAG)/g;
  const ends = [...bytes.toString('latin1').matchAll(tag)].slice(0, 8).map(({ index }) => index);
  return (
    [bytes.length, ...ends].find((end) => crc(bytes.subarray(0, end), 16, 0x18005) === 0) ?? null
  );
}

/** Null where the frames are damaged. */
export async function decodeFlacFrames(frames: Buffer[], bits: number): Promise<Channels | null> {
  const { FLACDecoder } = await import('@wasm-audio-decoders/flac');
  const { channelData, errors, samplesDecoded } = await withDecoder(new FLACDecoder(), (decoder) =>
    decoder.decodeFrames(frames.map((frame) => new Uint8Array(frame))),
  );
  if (errors.length > 0 || samplesDecoded === 0) return null;
  // The decoder divides by the largest sample, one less than the full scale that WAV has.
  const fullScale = 2 ** (bits - 1);
  for (const channel of channelData)
    for (let at = 0; at < channel.length; at++)
      channel[at] = Math.round(channel[at] * (fullScale - 1)) / fullScale;
  return channelData;
}
