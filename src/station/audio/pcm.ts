/** The rate of the board's codec. All audio here is interleaved 16-bit stereo at this rate. */
export const SAMPLE_RATE = 48_000;

/** Sound that can be read in any order. Positions and lengths count sample frames. */
export interface AudioTrack {
  readonly length: number;
  /** Depends on the position alone, never on earlier reads. Silence lies outside the track. */
  read(position: number, frames: number): Promise<Int16Array>;
  close(): void;
}

/** From full scale at 1 to 16 bits, clipping. NaN, stored in an Int16Array, becomes silence. */
export function toInt16(sample: number): number {
  return Math.max(-32768, Math.min(32767, Math.floor(sample * 32768 + 0.5)));
}
