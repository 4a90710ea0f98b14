import { SAMPLE_RATE } from '../audio/pcm';
import { DEFAULT_SETTINGS } from '../player';
import { openMusic } from '../render/music-reel';
import type { Warn } from '../render/render-job';

const CANDIDATES = 12;
/** 60 dB below full scale. */
const SILENT_LEVEL = 32;

export interface PassageChoice {
  /** The built-in beat, if there is none. */
  readonly audio?: string;
  /** In seconds. By default, the loudest of a dozen passages across the track. */
  readonly from?: number;
  readonly seconds: number;
}

function levelOf(sound: Int16Array): number {
  return Math.sqrt(sound.reduce((energy, sample) => energy + sample * sample, 0) / sound.length);
}

/** The stretch of music that every preset is tried against: a whole number of frames. */
export async function readPassage(
  { audio, from, seconds }: PassageChoice,
  warn: Warn,
): Promise<{ sound: Int16Array; from: number }> {
  const { fps } = DEFAULT_SETTINGS;
  const length = (Math.ceil(seconds * fps) * SAMPLE_RATE) / fps;
  const track = await openMusic(audio ?? null, warn);
  try {
    const room = Number.isFinite(track.length)
      ? Math.max(0, track.length - length) / SAMPLE_RATE
      : 0;
    const spread = Array.from({ length: CANDIDATES }, (_, index) =>
      Math.floor((room * index) / CANDIDATES),
    );
    let best = { sound: new Int16Array() as Int16Array, from: 0, level: 0 };
    for (const start of from === undefined ? new Set(spread) : [from]) {
      const sound = await track.read(Math.round(start * SAMPLE_RATE), length);
      const level = levelOf(sound);
      if (level > best.level) best = { sound, from: start, level };
    }
    if (best.level >= SILENT_LEVEL) return best;
    throw new Error(`${audio}: there is only silence${from === undefined ? '' : ` at ${from} s`}`);
  } finally {
    track.close();
  }
}
