import { join } from 'node:path';
import { type Player, readPatch } from '../../player';
import { BeatFeeder } from '../../player/beat-feeder';
import { restorePlayer, savePlayer } from '../../player/saved-player';
import { BUILT_IN_FOLDER } from '../../show/patch-ref';

/** Between them they use both dialects, images, solids, custom waves and shapes, and blends. */
const PATCHES = ['Afterglow.fnp', 'Aurora.milk', 'Bauhaus.milk', 'Brick tunnel.fnp', 'Crown.milk'];
const STEPS_EACH = 3;
const BLEND_SECONDS = 0.06;

/**
 * Has the JIT compile the renderer before an audience waits for it. The board is then put back
 * as it was, so a warm board gives the same frames as a cold one.
 */
export async function warmUp(player: Player): Promise<void> {
  const fresh = savePlayer(player);
  const beat = new BeatFeeder(player);
  for (const slot of PATCHES) {
    player.apply({ type: 'load', slot, ...(await readPatch(join(BUILT_IN_FOLDER, slot))) });
    player.apply({ type: 'play', slots: [slot], blendSeconds: BLEND_SECONDS });
    for (let step = 0; step < STEPS_EACH; step++)
      for (const frame of beat.step()) player.recycle(frame.pixels);
  }
  restorePlayer(player, fresh);
}
