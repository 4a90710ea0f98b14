// Plays one patch to the built-in beat, and measures what that costs the host.
import { synthesizeBeat } from '../../src/station/audio/built-in-beat';
import { SAMPLE_RATE } from '../../src/station/audio/pcm';
import { assetPath } from '../../src/station/package-info';
import { findPatchFiles } from '../../src/station/patch-file';
import {
  type Frame,
  type PlayablePatch,
  Player,
  type PlayerOptions,
  readPatch,
} from '../../src/station/player';

const BEAT_SECONDS = 4;
let beat: Int16Array | undefined;

export interface Trial {
  /** Board time over the host's CPU time, all threads counted. */
  readonly speed: number;
  /** Frames that the board was too late for. */
  readonly dropped: number;
  readonly pfpuCollisions: number;
  readonly cutShort: boolean;
  /** By the wall clock, since that is what makes a frame late. */
  readonly stepMilliseconds: number[];
}

export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/**
 * Starts on a black picture. The time to load the patch counts; that of `look` does not.
 * A frame's pixels are used again once `look` has returned.
 */
export function runTrial(
  player: Player,
  patch: PlayablePatch,
  seconds: number,
  look: (frame: Frame, step: number) => void = () => {},
  gain = 1,
): Trial {
  beat ??= synthesizeBeat(0, BEAT_SECONDS * SAMPLE_RATE);
  player.apply({ type: 'play', slots: [] });
  let black: Frame | undefined;
  while (!player.fault && (black?.report.slot !== null || black.index < player.steps - 1))
    black = player.step().at(-1);

  let [spent, position, pfpuCollisions, cutShort, last] = [0, 0, 0, false, black];
  const stepMilliseconds: number[] = [];
  for (let step = 0; step < seconds * player.settings.fps && !player.fault; step++) {
    const samples = beat
      .subarray(2 * position, 2 * (position += player.audioNeeded))
      .map((sample) => Math.max(-0x8000, Math.min(gain * sample, 0x7fff)));
    const [before, began] = [cpuSeconds(), performance.now()];
    if (step === 0) {
      player.apply({ type: 'load', slot: 'trial', ...patch });
      player.apply({ type: 'play', slots: ['trial'] });
    }
    player.apply({ type: 'audio', samples });
    const frames = player.step();
    stepMilliseconds.push(performance.now() - began);
    spent += cpuSeconds() - before;
    for (const frame of frames) {
      pfpuCollisions += frame.report.pfpuCollisions;
      cutShort ||= frame.report.cutShort;
      look((last = frame), step);
      player.recycle(frame.pixels);
    }
  }
  const dropped = (last?.report.overruns ?? 0) - (black?.report.overruns ?? 0);
  return { speed: seconds / spent, dropped, pfpuCollisions, cutShort, stepMilliseconds };
}

export async function builtInPatches(): Promise<string[]> {
  return findPatchFiles(assetPath('patches'));
}

/** The firmware is compiled once for a whole show, so a trial should not pay for that. */
export async function warmPlayer(options?: PlayerOptions): Promise<Player> {
  const player = new Player(options);
  for (const file of (await builtInPatches()).slice(0, 3))
    runTrial(player, await readPatch(file), 1);
  return player;
}

export function percentile(values: readonly number[], share: number): number {
  const sorted = [...values].sort((a, b) => a - b);
  return Number(sorted[Math.floor(share * (sorted.length - 1))].toFixed(2));
}
