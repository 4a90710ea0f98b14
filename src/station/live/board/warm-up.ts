import { join } from 'node:path';
import { synthesizeBeat } from '../../audio/built-in-beat';
import { assetPath } from '../../package-info';
import { type Player, readPatch } from '../../player';
import { restorePlayer, savePlayer } from '../../player/saved-player';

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
  let heard = 0;
  for (const slot of PATCHES) {
    player.apply({ type: 'load', slot, ...(await readPatch(join(assetPath('patches'), slot))) });
    player.apply({ type: 'play', slots: [slot], blendSeconds: BLEND_SECONDS });
    for (let step = 0; step < STEPS_EACH; step++) {
      const samples = synthesizeBeat(heard, player.audioNeeded);
      heard += samples.length / 2;
      player.apply({ type: 'audio', samples });
      for (const frame of player.step()) player.recycle(frame.pixels);
    }
  }
  restorePlayer(player, fresh);
}
