import type { Frame, PlayerEvent, PlayerOptions } from '../../player';

/** How every live board is made; all else about it comes as events. */
export const LIVE_PLAYER: PlayerOptions = { clock: 'turbo' };

export type ToBoard =
  /** Applies the events, then runs one frame. */
  | { type: 'step'; events: PlayerEvent[] }
  /** Sends the CPU astray, as a bug in the firmware would. */
  | { type: 'crashFirmware' };

export interface StepResult {
  frames: Frame[];
  /** Sample frames of audio that the next step should bring. */
  audioNeeded: number;
  dmxOut: Uint8Array;
  /** Why events were refused, if any were. */
  refusals: string[];
  fault: string | null;
  milliseconds: number;
}
