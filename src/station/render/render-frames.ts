import type { AudioTrack } from '../audio/pcm';
import type { Frame, Player } from '../player';

/** Plays on to the music for `count` steps, as fast as the host can. Throws if the board fails. */
export async function* renderFrames(
  player: Player,
  track: AudioTrack,
  count: number,
): AsyncGenerator<Frame> {
  for (let step = 0, position = 0; step < count; step++) {
    const needed = player.audioNeeded;
    player.apply({ type: 'audio', samples: await track.read(position, needed) });
    position += needed;
    yield* player.step();
    if (player.fault) throw new Error(`${player.fault.message}, in frame ${step}`);
  }
}
