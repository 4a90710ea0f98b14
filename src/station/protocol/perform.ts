import { z } from 'zod';
import type { Switches } from '../performance/switches';
import type { PlayerSettings } from '../player/settings';
import { ACTIONS, LEVELS } from '../show/actions';
import { variableNameSchema } from '../show/show';
import { entryIndex, nothing, patch } from './schemas';

export type { ActionName, LevelName } from '../show/actions';

export const performRequests = {
  'perform.action': z.object({ action: z.enum(ACTIONS) }),
  'perform.level': z.object({ level: z.enum(LEVELS), value: z.number().min(0).max(1) }),
  'perform.goTo': z.object({ index: entryIndex }),
  'perform.play': z.object({ patch }),
  'perform.variable': z.object({ name: variableNameSchema, value: z.number().nullable() }),
  'perform.key': z.object({ code: z.string().regex(/^\w{1,32}$/), down: z.boolean() }),
  'perform.releaseKeys': nothing,
  'perform.ir': z.object({ code: z.int().min(0).max(63) }),
  'perform.button': z.object({ button: z.literal([0, 1, 2]), down: z.boolean() }),
  /** Breaks the board on purpose, to see the show recover before the night. */
  'perform.drill': z.object({ failure: z.enum(['emulator', 'firmware']) }),
  'notice.dismiss': z.object({ id: z.int() }),
};

/** What left the VGA port. */
export interface FrameUpdate {
  width: number;
  height: number;
  /** RGB565 in the host's byte order. */
  pixels: Uint8Array;
}

export interface StageState extends Switches {
  playing: string[];
  /** One of them has pixel shaders, and plays without. */
  withoutShaders: boolean;
  /** Set-list indices, or -1. */
  position: number;
  upcoming: number;
  overrides: Record<string, number>;
}

/** What changes with every frame. */
export interface Pulse {
  progress: number | null;
  bpm: number | null;
  beatCount: number;
  /** Left and right, from 0 to 1. */
  peak: [number, number];
  bands: { bass: number; mid: number; treb: number };
}

export interface Health {
  board: 'starting' | 'running' | 'recovering';
  fps: number;
  /** Board seconds that one second of this computer's time emulates. */
  speed: number;
  droppedFrames: number;
  restarts: number;
  /** What is rendered, if it is less than the show asks for. */
  reducedTo: PlayerSettings | null;
}

export interface Notice {
  id: number;
  level: 'info' | 'warning' | 'error';
  text: string;
  /** Milliseconds since 1970. */
  time: number;
  dismissed: boolean;
}

export interface PerformTopics {
  frame: FrameUpdate;
  /** The same, but a large or fast picture is thinned out. */
  preview: FrameUpdate;
  /** The last frame's sound as signed bytes: each column's highest sample, then its lowest. */
  scope: Uint8Array;
  stage: StageState;
  pulse: Pulse;
  health: Health;
  notices: Notice[];
}
