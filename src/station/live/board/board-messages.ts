import type { Frame, PlayerEvent, PlayerOptions } from '../../player';

/**
 * How every live board is made; all else about it comes as events. A board whose sound ran on
 * would need most of a frame of it in advance, and so answer a drum that much later.
 */
export const LIVE_PLAYER: PlayerOptions = { clock: 'turbo', everyFrame: true, spreadUploads: true };

/** A cold board is ready a second sooner, and may be late for a few of its first frames. */
export type BoardStart = 'warm' | 'cold';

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
