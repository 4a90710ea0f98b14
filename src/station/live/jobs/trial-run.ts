import type { BoardPatch } from '../../performance/deck';
import { Player } from '../../player';
import type { Frame, PlayerOptions } from '../../player';
import { BeatFeeder } from '../../player/beat-feeder';
import { compileForBoard } from './compile-job';

export async function compileOrThrow(path: string, text?: string): Promise<BoardPatch> {
  const { ready, problem } = await compileForBoard(path, text);
  if (!ready) throw new Error(problem);
  return ready;
}

export function trialBoard(options: PlayerOptions): Player {
  return new Player({ everyFrame: true, ...options });
}

/** A patch that plays to the built-in beat, on a `trialBoard` that has played nothing yet. */
export class Trial {
  private readonly beat: BeatFeeder;

  constructor(
    patch: BoardPatch,
    readonly player: Player,
  ) {
    this.beat = new BeatFeeder(player);
    player.apply({ type: 'load', slot: 'trial', ...patch });
    player.apply({ type: 'play', slots: ['trial'] });
  }

  play(steps: number): Frame[] {
    const frames: Frame[] = [];
    for (let step = 0; step < steps; step++) {
      frames.push(...this.beat.step());
      if (this.player.fault) throw new Error(this.player.fault.message);
    }
    return frames;
  }
}

export function trialRun(patch: BoardPatch, options: PlayerOptions, steps: number): Frame[] {
  return new Trial(patch, trialBoard(options)).play(steps);
}
