import { z } from 'zod';

export const LOOPBACK = '127.0.0.1';

/** The address of one of this machine's interfaces, or 0.0.0.0 for all of them. */
const interfaceAddress = z.ipv4().default(LOOPBACK);
const port = z.int().min(1).max(65_535);

export const midiSettingsSchema = z.object({
  enabled: z.boolean().default(true),
  /** Port names. None means every port. */
  inputs: z.array(z.string()).default([]),
  /** A port name, or '' for no output. */
  output: z.string().default(''),
});

export const oscSettingsSchema = z.object({
  enabled: z.boolean().default(false),
  address: interfaceAddress,
  port: port.default(4444),
});

const dmxInputSettingsSchema = z.object({
  protocol: z.enum(['off', 'artnet', 'sacn', 'serial']).default('off'),
  address: interfaceAddress,
  /** As on the wire: Art-Net counts from 0, sACN from 1. */
  universe: z.int().min(0).max(63_999).default(1),
  /** Null for the protocol's own. */
  port: port.nullable().default(null),
  /** The serial widget's device. */
  path: z.string().default(''),
});

const dmxOutputSettingsSchema = dmxInputSettingsSchema.extend({
  /** One node's address, or 'all' for the interface's broadcast (Art-Net) or multicast (sACN). */
  destination: z.union([z.ipv4(), z.literal('all')]).default(LOOPBACK),
});

export const dmxSettingsSchema = z.object({
  input: dmxInputSettingsSchema.prefault({}),
  output: dmxOutputSettingsSchema.prefault({}),
});

export type MidiSettings = z.infer<typeof midiSettingsSchema>;
export type OscSettings = z.infer<typeof oscSettingsSchema>;
export type DmxInputSettings = z.infer<typeof dmxInputSettingsSchema>;
export type DmxOutputSettings = z.infer<typeof dmxOutputSettingsSchema>;
