import { synthesizeBeat } from '../../audio/built-in-beat';
import { Player } from '../../player';
import type { Frame, PlayerOptions } from '../../player';
import { compileForBoard } from './compile-job';

/** Plays a patch to the built-in beat on a board of its own, and returns the frames. */
export async function trialRun(
  source: { path: string; text?: string },
  options: PlayerOptions,
  steps: number,
): Promise<Frame[]> {
  const { ready, problem } = await compileForBoard(source.path, source.text);
  if (!ready) throw new Error(problem);
  const player = new Player({ everyFrame: true, ...options });
  player.apply({ type: 'load', slot: 'trial', ...ready });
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
