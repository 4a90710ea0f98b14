import { z } from 'zod';
import type { AudioInput } from '../audio/audio-input';
import type { DmxInput } from '../inputs/dmx/dmx-input';
import type { DmxOutput } from '../inputs/dmx/dmx-output';
import type { MidiAdapter } from '../inputs/midi/midi-adapter';
import type { OscAdapter } from '../inputs/osc/osc-adapter';
import { settingsSchema } from '../live/settings';
import type { Settings } from '../live/settings';
import { targetSchema } from '../mapping/bindings';
import type { Binding, Target } from '../mapping/bindings';
import { bytes, changesTo, nothing } from './schemas';

export type { AdapterStatus } from '../inputs/status';
export type { Binding, Settings, Target };

const side = z.int().min(1).max(1024);

export const inputRequests = {
  'settings.update': changesTo(settingsSchema),
  'audio.devices': nothing,
  'audio.transport': z.union([
    z.object({ type: z.enum(['play', 'pause']) }),
    z.object({ type: z.literal('seek'), seconds: z.number().min(0) }),
  ]),
  'network.interfaces': nothing,
  'dmx.serialPorts': nothing,
  'dmx.desk': z.object({ channel: z.int().min(1).max(512), value: z.int().min(0).max(255) }),
  'dmx.clearDesk': nothing,
  /** Binds the next control that moves to this target; null gives up. */
  'mapping.learn': z.object({ target: targetSchema.nullable() }),
  /** Binds the set list's patches to consecutive triggers. */
  'mapping.autoBuild': z.object({ kind: z.enum(['key', 'note', 'program', 'ir', 'osc']) }),
  'camera.picture': z
    .object({ width: side, height: side, rgba: bytes })
    .refine(({ width, height, rgba }) => rgba.length === width * height * 4, 'wrong size'),
};

export interface InputResults {
  'audio.devices': Awaited<ReturnType<AudioInput['listDevices']>>;
  'network.interfaces': { name: string; address: string }[];
  'dmx.serialPorts': string[];
}

export interface InputTopics {
  settings: Settings;
  audioStatus: ReturnType<AudioInput['status']>;
  midiStatus: ReturnType<MidiAdapter['status']>;
  oscStatus: ReturnType<OscAdapter['status']>;
  dmxStatus: { input: ReturnType<DmxInput['status']>; output: ReturnType<DmxOutput['status']> };
  /** 512 channels each. */
  dmxChannels: { input: Uint8Array; output: Uint8Array; desk: Uint8Array };
  cameraSignal: boolean;
  bindings: (Binding & { label: string })[];
  learning: Target | null;
  lastControl: string;
}
