import { z } from 'zod';
import { sizeProblem } from '../player/settings';
import type { RenderProgress } from '../render/time-left';
import type { FrameUpdate } from './perform';
import { absolutePath, nothing } from './schemas';

export type { Cue } from '../show/cues';

const seconds = z
  .number()
  .min(0)
  .max(7 * 86_400);
const passage = z
  .object({ start: seconds, end: seconds })
  .refine(({ start, end }) => start < end, 'a loop must end after it starts');

const size = z
  .object({ width: z.int(), height: z.int() })
  .refine(({ width, height }) => !sizeProblem(width, height), 'the board cannot show that size');

export type Passage = z.infer<typeof passage>;

export const rehearsalRequests = {
  /** A recording, or with null the open show. */
  'rehearsal.open': z.object({ recording: absolutePath.nullable() }),
  'rehearsal.play': z.object({ playing: z.boolean() }),
  'rehearsal.seek': z.object({ seconds }),
  'rehearsal.loop': z.object({ loop: passage.nullable() }),
  'export.start': z.object({
    recording: absolutePath.nullable(),
    /** A .mp4, .webm or .png file, or a folder. */
    out: absolutePath,
    /** In place of the show's or the recording's own picture. */
    size: size.optional(),
    seconds: seconds.positive().optional(),
  }),
  'export.cancel': nothing,
};

export interface Waveform {
  slicesPerSecond: number;
  /** Of each slice, with full scale at 255. */
  peaks: Uint8Array;
  means: Uint8Array;
  /** In seconds. */
  beats: number[];
}

export interface PatchSwitch {
  seconds: number;
  patches: string[];
}

/** What plays when, by the set list and the cues together. */
export interface Programme {
  switches: PatchSwitch[];
  warnings: string[];
}

/** Times are in seconds. */
export interface Playback {
  playing: boolean;
  seconds: number;
  duration: number;
  loop: Passage | null;
  /** There are snapshots up to here, so a seek is quick. */
  reached: number;
  /** Where the board has got to, while it is on its way to the playhead. */
  seekingFrom: number | null;
  /** The share of the sound that has been read, until all of it has. */
  loading: number | null;
  problem: string | null;
}

export interface RecordingFile {
  path: string;
  bytes: number;
}

export interface RehearsalTopics {
  /** The rehearsal runs while a window watches this. */
  rehearsal: Playback | null;
  rehearsalFrame: FrameUpdate;
  rehearsalWaveform: Waveform | null;
  rehearsalProgramme: Programme;
  /** The recording that is being replayed, if it is not the show that is. */
  rehearsedRecording: string | null;
  /** Why the rehearsal cannot be heard, if it cannot. */
  rehearsalMuted: string | null;
  export: (RenderProgress & { out: string }) | null;
  recording: (RecordingFile & { seconds: number }) | null;
  /** Those in the user's folder, the newest first. */
  recordings: RecordingFile[];
}
