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

/** A patch that plays to the built-in beat on a board of its own. */
export class Trial {
  readonly player: Player;
  private heard = 0;

  constructor(patch: BoardPatch, options: PlayerOptions) {
    this.player = new Player({ everyFrame: true, ...options });
    this.player.apply({ type: 'load', slot: 'trial', ...patch });
    this.player.apply({ type: 'play', slots: ['trial'] });
  }

  play(steps: number): Frame[] {
    const { player } = this;
    const frames: Frame[] = [];
    for (let step = 0; step < steps; step++) {
      const needed = player.audioNeeded;
      player.apply({ type: 'audio', samples: synthesizeBeat(this.heard, needed) });
      this.heard += needed;
      frames.push(...player.step());
      if (player.fault) throw new Error(player.fault.message);
    }
    return frames;
  }
}

export function trialRun(patch: BoardPatch, options: PlayerOptions, steps: number): Frame[] {
  return new Trial(patch, options).play(steps);
}
