// What a recording holds. Objects are loose, so that a later release may add fields.
import { createHash } from 'node:crypto';
import { isInt16Array, isUint16Array } from 'node:util/types';
import { z } from 'zod';
import { SAMPLE_RATE } from '../audio/pcm';
import type { Picture } from '../player';
import { outputSchema } from '../show/show';

/** How far back in the sound a step may point. */
export const RECENT_SAMPLES = SAMPLE_RATE;

const recent = z.int().min(0).max(RECENT_SAMPLES);
const samples = z.custom<Int16Array>(
  (value) => isInt16Array(value) && value.length % 2 === 0 && value.length <= 2 * RECENT_SAMPLES,
  'not a stretch of stereo sound',
);
const mesh = z.object({
  vertices: z.custom<Int16Array>(isInt16Array),
  triangles: z.custom<Uint16Array>(isUint16Array),
});
const typed = z.looseObject({ type: z.string() });

/** A patch is kept as its text: compiled code would only suit the firmware of one release. */
export const recordedLoadSchema = z.looseObject({
  source: z.object({
    text: z.string(),
    dialect: z.enum(['fnp', 'milk']),
    meshes: z.array(mesh).optional(),
  }),
});

export const entrySchema = z.discriminatedUnion('kind', [
  z.looseObject({ kind: z.literal('start'), mistdeck: z.string().max(100), output: outputSchema }),
  /** A frame's worth of real time has passed, with this sound. */
  z.looseObject({ kind: z.literal('sound'), samples }),
  /** What the performer did, and before which step. A replay needs only what came of it. */
  z.looseObject({ kind: z.literal('input'), step: z.int(), input: typed }),
  z.looseObject({
    kind: z.literal('step'),
    /** The board's time: its frames since it started. At 0 a fresh board takes over. */
    step: z.int().min(0),
    events: z.array(typed),
    /** What the board heard: a part of the recent sound, ending `back` samples ago, if it can be. */
    heard: z.union([samples, z.object({ back: recent, length: recent })]),
    /** Of the frames that came out, to check a replay by. */
    hashes: z.array(z.string()),
  }),
  z.looseObject({ kind: z.literal('end') }),
]);

export type Entry = z.infer<typeof entrySchema>;
export type StepEntry = Extract<Entry, { kind: 'step' }>;

export function frameHash({ pixels }: Picture): string {
  return createHash('sha1').update(pixels).digest('hex').slice(0, 16);
}
