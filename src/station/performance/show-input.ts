import type { Effect, InputEvent, Target } from '../mapping/bindings';
import type { PlayerEvent, PlayerSettings } from '../player';
import type { PatchRef } from '../show/patch-ref';
import type { Show } from '../show/show';
import type { Switches } from './switches';

/** Everything that can happen to a performance, as plain data. */
export type ShowInput =
  /** What a mapped control, a fader or an OSC message asks for. */
  | Effect
  /** A key or other control, to be looked up in the show's bindings. */
  | { type: 'input'; event: InputEvent }
  /** The device or window that held controls of this kind has gone. */
  | { type: 'releaseControls'; kind: InputEvent['control']['kind'] }
  /** Binds the next control that moves to this target; null gives up. */
  | { type: 'learn'; target: Target | null }
  /** The show was edited. */
  | { type: 'show'; show: Show }
  /** Another show begins, from its first entry. */
  | { type: 'open'; show: Show }
  | { type: 'goTo'; index: number }
  | { type: 'cutTo'; patch: PatchRef }
  | { type: 'release'; name: string }
  | { type: 'switches'; switches: Partial<Switches> }
  /** Renders at other settings than the show's own, or with null at those again. */
  | { type: 'quality'; settings: PlayerSettings | null }
  | Extract<
      PlayerEvent,
      { type: 'midi' | 'dmx' | 'ir' | 'button' | 'camera' | 'osc' | 'text' | 'watch' }
    >;

/** What a performer tells whoever hosts it. */
export type PerformerNews =
  | { type: 'skipped'; patch: PatchRef; message: string }
  | { type: 'playing'; patches: PatchRef[] }
  /** A control changed the show itself: a learned binding, shuffle, the blend time. */
  | { type: 'edited'; show: Show }
  /** An action that reaches outside the board, such as a screenshot. */
  | { type: 'action'; action: string }
  | { type: 'learned' }
  | { type: 'control'; event: InputEvent };
