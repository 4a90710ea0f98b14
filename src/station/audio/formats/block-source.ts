/** One array for each channel, with full scale at 1. */
export type Channels = Float32Array[];

/**
 * An audio file cut into blocks that each decode on their own. Since a block comes out the same
 * whatever was decoded before it, a seek lands on exactly the samples that a straight read gives.
 */
export interface BlockSource {
  format: string;
  rate: number;
  /** The speaker of each channel. */
  speakers: Speaker[];
  /** Sample frames, at the file's own rate. */
  length: number;
  /** The position of each block's first sample, ascending. Negative where a lead-in is dropped. */
  blockStarts: number[];
  decode(block: number): Promise<Channels>;
  /** How the file shows that some of it is missing. The blocks cover the part that is there. */
  truncation?: string;
  /** Something odd that many sound files have, and that does not stop this one from playing. */
  warning?: string;
}

interface Decoder {
  ready: Promise<void>;
  free(): void;
}

/** A fresh decoder for each block is what keeps one block from depending on another. */
export async function withDecoder<Kind extends Decoder, Result>(
  decoder: Kind,
  use: (decoder: Kind) => Result | Promise<Result>,
): Promise<Result> {
  await decoder.ready;
  try {
    return await use(decoder);
  } finally {
    decoder.free();
  }
}

/** Minutes and seconds, for messages. */
export function timeOf(frames: number, rate: number): string {
  const tenths = Math.floor((frames * 10) / rate);
  return `${Math.floor(tenths / 600)}:${((tenths % 600) / 10).toFixed(1).padStart(4, '0')}`;
}

export type Speaker = 'left' | 'right' | 'centre' | 'leftSurround' | 'rightSurround';

const L = 'left';
const R = 'right';
const C = 'centre';
const LS = 'leftSurround';
const RS = 'rightSurround';

// The low-frequency channel counts as a centre: the picture should feel it.
const WAVE_ORDERS: Speaker[][] = [
  [C],
  [L, R],
  [L, R, C],
  [L, R, LS, RS],
  [L, R, C, LS, RS],
  [L, R, C, C, LS, RS],
  [L, R, C, C, C, LS, RS],
  [L, R, C, C, LS, RS, LS, RS],
];
const VORBIS_ORDERS: Speaker[][] = [
  [C],
  [L, R],
  [L, C, R],
  [L, R, LS, RS],
  [L, C, R, LS, RS],
  [L, C, R, LS, RS, C],
  [L, C, R, LS, RS, C, C],
  [L, C, R, LS, RS, LS, RS, C],
];
/** The speakers of a WAV channel mask, from its lowest bit. */
const MASK_BITS: Speaker[] = [L, R, C, C, LS, RS, L, R, C, LS, RS, C, LS, C, RS, LS, C, RS];

function inPairs(count: number): Speaker[] {
  return Array.from({ length: count }, (_, channel) => (channel % 2 === 0 ? L : R));
}

/** The channel order of WAV and FLAC, which a WAV's channel mask may replace. */
export function waveSpeakers(count: number, mask = 0): Speaker[] {
  const named = MASK_BITS.filter((_, bit) => mask & (1 << bit));
  if (count > 2 && named.length === count) return named;
  return WAVE_ORDERS[count - 1] ?? inPairs(count);
}

export function vorbisSpeakers(count: number): Speaker[] {
  return VORBIS_ORDERS[count - 1] ?? inPairs(count);
}
