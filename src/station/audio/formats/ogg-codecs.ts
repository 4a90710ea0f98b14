import type { OggVorbisDecoder } from '@wasm-audio-decoders/ogg-vorbis';
import {
  type Channels,
  type Speaker,
  vorbisSpeakers,
  waveSpeakers,
  withDecoder,
} from './block-source';
import { decodeFlacFrames, readStreamInfo } from './flac-frame';

/** A codec as Ogg carries it. */
export interface OggCodec {
  format: string;
  rate: number;
  speakers: Speaker[];
  /** Samples that the encoder put in front of the sound. */
  skip: number;
  /** Samples that the decoder needs to hear before its output is right. */
  leadIn: number;
  isHeader(packet: Buffer, index: number): boolean;
  /** The sound of `packets` alone, or null if they are damaged. */
  decode(headers: Buffer[], leadIn: Buffer[], packets: Buffer[]): Promise<Channels | null>;
}

const plain = (packet: Buffer): Uint8Array => new Uint8Array(packet);

type VorbisPage = Parameters<OggVorbisDecoder['decodeOggPages']>[0][number];

function vorbis(first: Buffer): OggCodec {
  return {
    format: 'Ogg Vorbis',
    rate: first.readUInt32LE(12),
    speakers: vorbisSpeakers(first[11]),
    skip: 0,
    leadIn: 8192,
    isHeader: (_, index) => index < 3,
    async decode(headers, leadIn, packets) {
      const { OggVorbisDecoder } = await import('@wasm-audio-decoders/ogg-vorbis');
      // The decoder takes packets only as the frames of a parsed page.
      const header = { vorbisSetup: plain(headers[2]) };
      const page = (data: Uint8Array, frames: Buffer[]): VorbisPage => {
        const codecFrames = frames.map((frame) => ({ data: plain(frame), header }));
        return { data, codecFrames } as unknown as VorbisPage;
      };
      return withDecoder(new OggVorbisDecoder(), async (decoder) => {
        await decoder.decodeOggPages([page(plain(first), leadIn)]);
        const decoded = await decoder.decodeOggPages([page(new Uint8Array(), packets)]);
        return decoded.samplesDecoded > 0 ? decoded.channelData : null;
      });
    },
  };
}

function opus(first: Buffer): OggCodec {
  const channels = first[9];
  const streams = first[18] !== 0 && {
    streamCount: first[19],
    coupledStreamCount: first[20],
    channelMappingTable: [...first.subarray(21, 21 + channels)],
  };
  return {
    format: 'Ogg Opus',
    rate: 48_000,
    speakers: vorbisSpeakers(channels),
    skip: first.readUInt16LE(10),
    leadIn: 24_000,
    isHeader: (_, index) => index < 2,
    async decode(_, leadIn, packets) {
      const { OpusDecoder } = await import('opus-decoder');
      return withDecoder(new OpusDecoder({ channels, ...streams }), (decoder) => {
        decoder.decodeFrames(leadIn.map(plain));
        const decoded = decoder.decodeFrames(packets.map(plain));
        return decoded.samplesDecoded > 0 ? decoded.channelData : null;
      });
    },
  };
}

function flac(first: Buffer): OggCodec {
  const { rate, channels, bits } = readStreamInfo(first.subarray(17));
  return {
    format: 'Ogg FLAC',
    rate,
    speakers: waveSpeakers(channels),
    skip: 0,
    // Frames stand alone, but the first of a block may begin on the page before.
    leadIn: 1,
    isHeader: (packet) => packet[0] !== 0xff,
    decode: (_headers, _leadIn, packets) => decodeFlacFrames(packets, bits),
  };
}

/** The codec that a stream's first packet announces, if it is one of ours. */
export function codecOf(first: Buffer): OggCodec | null {
  const name = first.toString('latin1', 0, 8);
  if (name.startsWith('\x01vorbis') && first.length >= 30) return vorbis(first);
  if (name === 'OpusHead' && first.length >= 19) return opus(first);
  if (name.startsWith('\x7fFLAC') && first.length >= 51) return flac(first);
  return null;
}
