import { synthesizeBeat } from '../../audio/built-in-beat';
import type { BoardPatch } from '../../performance/deck';
import { Player } from '../../player';
import type { Frame, PlayerOptions } from '../../player';
import { compileForBoard } from './compile-job';

export async function compileOrThrow(path: string, text?: string): Promise<BoardPatch> {
  const { ready, problem } = await compileForBoard(path, text);
  if (!ready) throw new Error(problem);
  return ready;
}

/** Plays a patch to the built-in beat on a board of its own, and returns the frames. */
export function trialRun(patch: BoardPatch, options: PlayerOptions, steps: number): Frame[] {
  const player = new Player({ everyFrame: true, ...options });
  player.apply({ type: 'load', slot: 'trial', ...patch });
  player.apply({ type: 'play', slots: ['trial'] });
  const frames: Frame[] = [];
  for (let heard = 0; player.steps < steps;) {
    const needed = player.audioNeeded;
    player.apply({ type: 'audio', samples: synthesizeBeat(heard, needed) });
    heard += needed;
    frames.push(...player.step());
    if (player.fault) throw new Error(player.fault.message);
  }
  return frames;
}
