import { z } from 'zod';

/** Null answers to every channel. */
const midiChannel = z.int().min(1).max(16).nullable().default(null);
const midiNumber = z.int().min(0).max(127);

const controlSchema = z.discriminatedUnion('kind', [
  /** A `KeyboardEvent.code`, such as "KeyA". */
  z.object({ kind: z.literal('key'), code: z.string().min(1) }),
  z.object({ kind: z.literal('note'), channel: midiChannel, note: midiNumber }),
  z.object({ kind: z.literal('controller'), channel: midiChannel, controller: midiNumber }),
  z.object({ kind: z.literal('program'), channel: midiChannel, program: midiNumber }),
  z.object({ kind: z.literal('bend'), channel: midiChannel }),
  z.object({ kind: z.literal('dmx'), channel: z.int().min(1).max(512) }),
  /** `argument` tells apart the numbers sent to Flickernoise's /patch. */
  z.object({ kind: z.literal('osc'), address: z.string().min(1), argument: z.int().optional() }),
  z.object({ kind: z.literal('ir'), code: z.int().min(0).max(63) }),
  z.object({ kind: z.literal('button'), button: z.int().min(0).max(2) }),
]);

/**
 * `absolute`, the default, follows the control. `toggle` flips between the ends at each press.
 * `relative` is for endless knobs that send signed 7-bit steps.
 */
const mode = z.enum(['absolute', 'toggle', 'relative']).optional();

export const targetSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('action'), action: z.string().min(1) }),
  z.object({ kind: z.literal('patch'), patch: z.string().min(1) }),
  z.object({
    kind: z.literal('variable'),
    name: z.string().min(1),
    min: z.number().default(0),
    max: z.number().default(1),
    mode,
  }),
  /** One of the station's own faders, from 0 to 1. */
  z.object({ kind: z.literal('level'), level: z.string().min(1), mode }),
]);

export const bindingSchema = z.object({ control: controlSchema, target: targetSchema });

export type Control = z.infer<typeof controlSchema>;
export type Target = z.infer<typeof targetSchema>;
export type Binding = z.infer<typeof bindingSchema>;

export interface InputEvent {
  control: Control;
  /** From 0 to 1. A key, note or button sends 0 when it is released. */
  value: number;
}

export type Effect =
  | { type: 'action'; action: string }
  | { type: 'level'; level: string; value: number }
  | { type: 'variable'; name: string; value: number }
  | { type: 'patch'; patch: string }
  /** These take turns, a frame each. When the list empties, a `patch` effect says which stays. */
  | { type: 'held'; patches: string[] }
  | { type: 'learned'; binding: Binding };
