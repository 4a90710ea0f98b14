import { synthesizeBeat } from '../audio/built-in-beat';
import type { Player } from './player';
import type { Frame } from './report';

/** Steps a player to the built-in beat, from the beat's start. */
export class BeatFeeder {
  private heard = 0;

  constructor(private readonly player: Player) {}

  step(): Frame[] {
    const { player } = this;
    const needed = player.audioNeeded;
    player.apply({ type: 'audio', samples: synthesizeBeat(this.heard, needed) });
    this.heard += needed;
    return player.step();
  }
}
