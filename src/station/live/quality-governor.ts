import type { PlayerSettings } from '../player/settings';

const SLOW_SECONDS = 3;
const EASY_SECONDS = 30;
const LONGEST_PATIENCE_SECONDS = 240;
const MAX_DROPPED_SHARE = 0.1;
/** Each rung costs up to about twice the one below, so this leaves room after a step up. */
const EASY_LOAD = 0.35;
/** Above this it is the board, and so perhaps just one heavy patch, that cannot keep up. */
const FULL_LOAD = 0.8;
const SECONDS_TO_JUDGE_A_PATCH = 4;
const SMALLEST_AREA = 640 * 360;

function smaller(settings: PlayerSettings): PlayerSettings {
  const side = (pixels: number, grain: number): number =>
    Math.max(16, Math.round((pixels * 2) / 3 / grain) * grain);
  return { ...settings, width: side(settings.width, 16), height: side(settings.height, 2) };
}

/** The next cheaper way to render, giving up first what an audience misses least. */
export function stepDown(settings: PlayerSettings): PlayerSettings | null {
  const { width, height, fps, textureSize, meshSize } = settings;
  if (textureSize > 512) return { ...settings, textureSize: 512 };
  if (meshSize > 32) return { ...settings, meshSize: 32 };
  if (width * height > 1280 * 720) return smaller(settings);
  if (fps > 30) return { ...settings, fps: 30 };
  if (width * height >= 2 * SMALLEST_AREA) return smaller(settings);
  if (meshSize > 16) return { ...settings, meshSize: 16 };
  if (textureSize > 256) return { ...settings, textureSize: 256 };
  return null;
}

/** Decides, from one report a second, when to render below the show's settings and when to go back. */
export class QualityGovernor {
  private readonly rungs: PlayerSettings[];
  private slowSeconds = 0;
  private easySeconds = 0;
  /** Doubles after each step up, so that a computer at its limit does not keep changing. */
  private patience = EASY_SECONDS;
  private boardWasTooSlow = false;
  private patchHasChanged = false;

  constructor(wanted: PlayerSettings) {
    this.rungs = [wanted];
  }

  get reducedTo(): PlayerSettings | null {
    return this.rungs.length > 1 ? this.rungs[this.rungs.length - 1] : null;
  }

  /** A lighter patch need not wait long for the quality that a heavy one cost. */
  patchChanged(): void {
    this.patchHasChanged = true;
  }

  /** `load` is the share of the time that the board was busy. */
  report(droppedShare: number, load: number): 'down' | 'up' | null {
    this.slowSeconds = droppedShare > MAX_DROPPED_SHARE ? this.slowSeconds + 1 : 0;
    this.easySeconds = droppedShare === 0 && load < EASY_LOAD ? this.easySeconds + 1 : 0;
    const lower = this.slowSeconds >= SLOW_SECONDS && stepDown(this.rungs[this.rungs.length - 1]);
    if (lower) {
      this.rungs.push(lower);
      this.slowSeconds = 0;
      this.boardWasTooSlow = load > FULL_LOAD;
      this.patchHasChanged = false;
      return 'down';
    }
    const isRelieved = this.boardWasTooSlow && this.patchHasChanged;
    const wait = isRelieved ? SECONDS_TO_JUDGE_A_PATCH : this.patience;
    if (this.easySeconds < wait || !this.reducedTo) return null;
    this.rungs.pop();
    this.easySeconds = 0;
    if (!isRelieved) this.patience = Math.min(LONGEST_PATIENCE_SECONDS, 2 * this.patience);
    return 'up';
  }
}
