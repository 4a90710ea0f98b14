import type { ClockName } from '../../emulator/clock';
import type { Engine } from '../../emulator/device';
import type { ModelName } from '../../emulator/system';
import type { PlayerSettings } from '../player';
import type { Show } from '../show/show';

/** What to render and where to, as plain data. */
export interface RenderJob {
  /** The path of a patch, a show or a recording. */
  readonly source: string;
  /** Stands in for the source's file. */
  readonly show?: Show;
  readonly out: string;
  readonly trace?: string;
  /** These replace a show's own. With no music at all, the built-in beat plays. */
  readonly audio?: string;
  readonly midi?: string;
  readonly settings?: Partial<PlayerSettings>;
  /** The whole music or recording, if neither is given. */
  readonly frames?: number;
  readonly seconds?: number;
  readonly engine?: Engine;
  readonly clock?: ClockName;
  readonly model?: ModelName;
}

export type Warn = (message: string) => void;

/** How many frames the job asks for, if it says. */
export function framesAskedFor({ frames, seconds }: RenderJob, fps: number): number | undefined {
  return frames ?? (seconds && Math.max(1, Math.round(seconds * fps)));
}
