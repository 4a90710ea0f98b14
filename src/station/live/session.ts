// Where the station was when it last ran, so that it can go on from there after a crash.
import { z } from 'zod';
import { pathSchema } from '../show/show';
import type { JsonFormat } from '../show/versioned-json';

const sessionSchema = z.looseObject({
  show: pathSchema.nullable().default(null),
  /** The state of the stage; a clean exit clears it. */
  stage: z
    .looseObject({
      position: z.int(),
      patch: pathSchema.nullable(),
      switches: z.object({
        master: z.number().min(0).max(1),
        blackout: z.boolean(),
        freeze: z.boolean(),
        overlay: z.boolean(),
        locked: z.boolean(),
      }),
    })
    .nullable()
    .default(null),
  outputOpen: z.boolean().default(false),
  /** Unsaved edits by patch: the editor's text, and the text last applied. */
  drafts: z
    .record(pathSchema, z.looseObject({ text: z.string(), applied: z.string().optional() }))
    .default({}),
});

export type Session = z.infer<typeof sessionSchema>;

export const SESSION_FORMAT: JsonFormat<Session> = {
  name: 'mistdeck-session',
  title: 'session file',
  version: 1,
  schema: sessionSchema,
};
