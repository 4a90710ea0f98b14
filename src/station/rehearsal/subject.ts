import { SAMPLE_RATE } from '../audio/pcm';
import type { PlayerSettings } from '../player';
import type { PatchSwitch } from '../protocol/rehearsal';
import type { Take } from '../render/reel';
import { Seeker } from './seeker';
import type { SoundSurvey } from './sound-survey';

/** What is being rehearsed: a show with its music, or a recording. */
export interface Subject {
  readonly seeker: Seeker;
  readonly survey: SoundSurvey;
  readonly switches: PatchSwitch[];
  readonly warnings: string[];
  close(): unknown;
}

/** Told of the share that is done. It may throw, to give up. */
export type Progress = (done: number) => Promise<void>;

const SNAPSHOT_BYTES = 384 << 20;
const LEAST_SPACING = 2 * SAMPLE_RATE;

/** The longer the take, the further apart its snapshots are, so that they fit the same memory. */
export function seekerFor(take: Take, length: number, settings: PlayerSettings): Seeker {
  const { width, height, textureSize } = settings;
  // The board's screens and textures, and the frame on show.
  const bytesEach = 2 * (4 * width * height + 3 * textureSize ** 2);
  return new Seeker(take, Math.max(LEAST_SPACING, (length * bytesEach) / SNAPSHOT_BYTES));
}
