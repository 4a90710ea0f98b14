import { z } from 'zod';

export const audioSettingsSchema = z.object({
  source: z.enum(['beat', 'file', 'device', 'silence']).default('beat'),
  file: z.string().default(''),
  /** A capture device's name, or '' for the system's default. */
  device: z.string().default(''),
  /** Changes what the board hears, not what the speakers play. */
  gainDb: z.number().min(-60).max(40).default(0),
  loop: z.boolean().default(true),
  /** Play the file aloud. */
  speakers: z.boolean().default(true),
  /** Play the built-in beat aloud. */
  beatOnSpeakers: z.boolean().default(false),
  /** A playback device's name, or '' for the system's default. */
  outputDevice: z.string().default(''),
});

export type AudioSettings = z.infer<typeof audioSettingsSchema>;

export interface AudioDevice {
  name: string;
  /** Channels. */
  inputs: number;
  outputs: number;
}

export type TransportCommand = { type: 'play' | 'pause' } | { type: 'seek'; seconds: number };

export interface TransportStatus {
  playing: boolean;
  seconds: number;
  duration: number;
}

/** Left and right, with full scale at 1. */
export interface MeterReading {
  peak: [number, number];
  rms: [number, number];
  clipped: boolean;
}
