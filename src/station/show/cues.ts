// Cues: what happens by itself at set times in a show's music.
import { z } from 'zod';
import { pathSchema, variableNameSchema } from './fields';

export const MAX_CUES = 10_000;

const seconds = z.number().min(0).max(86_400);
const fadeSeconds = seconds.default(0);

export const cueSchema = z.discriminatedUnion('kind', [
  /** It comes in with the show's blend, unless it is a cut. */
  z.looseObject({
    kind: z.literal('patch'),
    seconds,
    patch: pathSchema,
    cut: z.boolean().default(false),
  }),
  /** A value of null hands the variable back to the patch. */
  z.looseObject({
    kind: z.literal('variable'),
    seconds,
    name: variableNameSchema,
    value: z.number().nullable(),
    fadeSeconds,
  }),
  z.looseObject({
    kind: z.literal('master'),
    seconds,
    value: z.number().min(0).max(1),
    fadeSeconds,
  }),
]);

export type Cue = z.infer<typeof cueSchema>;
