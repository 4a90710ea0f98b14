// What belongs to this computer and its user, whichever show is open.
import { z } from 'zod';
import { audioSettingsSchema } from '../audio/settings';
import { dmxSettingsSchema, midiSettingsSchema, oscSettingsSchema } from '../inputs/settings';
import { pathSchema } from '../show/show';
import type { JsonFormat } from '../show/versioned-json';

export const settingsSchema = z.looseObject({
  audio: audioSettingsSchema.prefault({}),
  midi: midiSettingsSchema.prefault({}),
  /** What goes to the MIDI output: the input again, and the positions of bound controls. */
  midiThru: z.boolean().default(false),
  midiFeedback: z.boolean().default(true),
  osc: oscSettingsSchema.prefault({}),
  dmx: dmxSettingsSchema.prefault({}),
  video: z
    .looseObject({
      source: z.enum(['off', 'camera', 'file']).default('off'),
      /** The camera's label; empty for the system's choice. */
      camera: z.string().max(256).default(''),
      file: pathSchema.nullable().default(null),
    })
    .prefault({}),
  /** Folders and single patches. */
  library: z.array(pathSchema).default([]),
  favourites: z.array(pathSchema).default([]),
  recentShows: z.array(pathSchema).default([]),
  /** A display's id, a window of its own, or the display that the controls are not on. */
  outputDisplay: z.union([z.number(), z.enum(['window', 'automatic'])]).default('automatic'),
  outputFit: z.enum(['contain', 'cover', 'stretch']).default('contain'),
  adaptQuality: z.boolean().default(true),
});

export type Settings = z.infer<typeof settingsSchema>;

export const SETTINGS_FORMAT: JsonFormat<Settings> = {
  name: 'mistdeck-settings',
  title: 'settings file',
  version: 1,
  schema: settingsSchema,
};
