// A show: everything about a performance that does not depend on the computer it runs on.
// Devices and network ports are settings, so that a stranger's show cannot switch them on.
// Objects are loose, so that fields added by a later release survive a save.
import { z } from 'zod';
import { bindingSchema } from '../mapping/bindings';
import { FRAME_RATES, MESH_SIZES, sizeProblem, TEXTURE_SIZES } from '../player/settings';
import { cueSchema, MAX_CUES } from './cues';
import { defaultBindings } from './default-bindings';
import { pathSchema, variableNameSchema } from './fields';
import type { PatchRef } from './patch-ref';

export const MAX_SET_LIST = 50_000;
export const MAX_FADERS = 32;
export const MAX_BLEND_SECONDS = 10;

export { pathSchema, variableNameSchema };
export const secondsSchema = z.number().min(0.1).max(86_400);
const overlayTextSchema = z.string().max(240);

const dmxChannels = z.array(z.int().min(1).max(512)).length(8).default([1, 2, 3, 4, 5, 6, 7, 8]);

const entrySchema = z.looseObject({
  patch: pathSchema,
  /** How long this entry plays, in place of the show's own interval. */
  seconds: secondsSchema.optional(),
});

const advanceSchema = z.looseObject({
  mode: z.enum(['manual', 'time', 'beat']).default('time'),
  seconds: secondsSchema.default(30),
  beats: z.int().min(1).max(1024).default(32),
  beatSource: z.enum(['detected', 'tap', 'midi']).default('detected'),
  shuffle: z.boolean().default(false),
  /** Fixes the shuffled order, so that a rehearsal plays what the night will. */
  seed: z.int().min(0).max(0xffffffff).default(1),
});

const faderSchema = z.looseObject({
  variable: variableNameSchema,
  min: z.number(),
  max: z.number(),
});

export const outputSchema = z
  .looseObject({
    width: z.int().default(640),
    height: z.int().default(480),
    fps: z.literal(FRAME_RATES).default(30),
    textureSize: z.literal(TEXTURE_SIZES).default(512),
    meshSize: z.literal(MESH_SIZES).default(32),
  })
  .superRefine(({ width, height }, context) => {
    const message = sizeProblem(width, height);
    if (message) context.addIssue({ code: 'custom', message });
  });

export const showSchema = z.looseObject({
  setList: z.array(entrySchema).max(MAX_SET_LIST).default([]),
  advance: advanceSchema.prefault({}),
  /** 0 is a cut. */
  blendSeconds: z.number().min(0).max(MAX_BLEND_SECONDS).default(1.5),
  showTitles: z.boolean().default(false),
  flashLimiter: z.boolean().default(false),
  overlayText: overlayTextSchema.default(''),
  faders: z
    .array(faderSchema)
    .max(MAX_FADERS)
    .default([
      { variable: 'zoom', min: 0.9, max: 1.1 },
      { variable: 'rot', min: -0.1, max: 0.1 },
      { variable: 'decay', min: 0.8, max: 1 },
    ]),
  /** Variables that the performer holds at a value, whatever the patch computes. */
  overrides: z
    .record(variableNameSchema, z.number())
    .refine((values) => Object.keys(values).length <= 2 * MAX_FADERS, 'too many overrides')
    .default({}),
  bindings: z.array(bindingSchema).max(4096).default(defaultBindings),
  /** The audio file that goes with the show. */
  music: pathSchema.nullable().default(null),
  /** A Standard MIDI File that plays along with the music in rehearsals and renders. */
  midiFile: pathSchema.nullable().default(null),
  /** In any order. */
  cues: z.array(cueSchema).max(MAX_CUES).default([]),
  /** The cues also act in the live show, while it plays the show's music. */
  cuesLive: z.boolean().default(true),
  output: outputSchema.prefault({}),
  dmx: z
    .looseObject({ inputs: dmxChannels, outputs: dmxChannels, chain: z.boolean().default(true) })
    .prefault({}),
  video: z
    .looseObject({
      brightness: z.int().min(-128).max(127).default(0),
      contrast: z.int().min(0).max(255).default(128),
      hue: z.int().min(-128).max(127).default(0),
    })
    .prefault({}),
});

export type Show = z.infer<typeof showSchema>;
export type SetListEntry = Show['setList'][number];
export type Fader = Show['faders'][number];

export function newShow(patches: readonly PatchRef[] = []): Show {
  return showSchema.parse({ setList: patches.map((patch) => ({ patch })) });
}

export function boundPatches(show: Show): PatchRef[] {
  return show.bindings.flatMap(({ target }) => (target.kind === 'patch' ? [target.patch] : []));
}

/** Every patch that the show names, once each. */
export function patchesOf(show: Show): PatchRef[] {
  const cued = show.cues.flatMap((cue) => (cue.kind === 'patch' ? [cue.patch] : []));
  return [...new Set([...show.setList.map(({ patch }) => patch), ...boundPatches(show), ...cued])];
}

/** The show with each patch renamed. Entries that do not change keep their identity. */
export function mapPatches(show: Show, rename: (patch: PatchRef) => PatchRef): Show {
  const renamed = <T extends { patch: PatchRef }>(holder: T): T => {
    const patch = rename(holder.patch);
    return patch === holder.patch ? holder : { ...holder, patch };
  };
  return {
    ...show,
    setList: show.setList.map(renamed),
    cues: show.cues.map((cue) => (cue.kind === 'patch' ? renamed(cue) : cue)),
    bindings: show.bindings.map((binding) =>
      binding.target.kind === 'patch' ? { ...binding, target: renamed(binding.target) } : binding,
    ),
  };
}
