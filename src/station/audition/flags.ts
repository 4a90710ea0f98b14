import { z } from 'zod';

export const FLAG_LABELS = {
  broken: 'does not play',
  dead: 'dead',
  flashing: 'flashing',
  deaf: 'ignores the music',
  slowHere: 'too slow here',
  slowOnBoard: 'too slow for a real board',
} as const;

export type Flag = keyof typeof FLAG_LABELS;

export const FLAGS = Object.keys(FLAG_LABELS) as Flag[];

/** The flags that a preset earned, each with its reason. */
export const flagsSchema = z.partialRecord(z.enum(FLAGS), z.string());

export type Flags = z.infer<typeof flagsSchema>;

export interface Finding {
  readonly path: string;
  readonly flags: Flags;
  /** A file's name in the audition's `thumbnails` folder. */
  readonly thumbnail: string | null;
}
