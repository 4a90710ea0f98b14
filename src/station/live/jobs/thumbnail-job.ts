import { encode } from 'jpeg-js';
import { toRgba } from '../../player';
import type { Frame, Player } from '../../player';
import { shrink } from '../../player/read-patch';
import { restorePlayer, type SavedPlayer, savePlayer } from '../../player/saved-player';
import type { RenderedThumbnail } from '../../protocol/library';
import { compileOrThrow, Trial, trialBoard } from './trial-run';

/** The texture and the mesh stay as in a show: a patch looks different on smaller ones. */
const SETTINGS = { width: 512, height: 384 } as const;
const STEPS = 64;
/** Feedback takes a while to fill the picture, so only the last frames are worth showing. */
const CANDIDATES = 16;
const WIDEST = 320;
const JPEG_QUALITY = 82;

/** How much neighbouring pixels differ: nothing for a flat picture, black or white. */
function detail({ pixels }: Frame): number {
  const green = (index: number): number => (pixels[index] >> 5) & 63;
  const redAndBlue = (index: number): number => (pixels[index] >> 11) + (pixels[index] & 31);
  let sum = 0;
  for (let index = 1; index < pixels.length; index += 3)
    sum +=
      Math.abs(green(index) - green(index - 1)) +
      Math.abs(redAndBlue(index) - redAndBlue(index - 1));
  return sum;
}

/** A JPEG of whichever frame has most in it. */
export function bestThumbnail(frames: readonly Frame[]): Uint8Array {
  const details = frames.map(detail);
  const best = frames[details.indexOf(Math.max(...details))];
  const { width, height, rgba } = shrink(
    { ...best, rgba: toRgba(best) },
    Math.ceil(best.width / WIDEST),
  );
  return encode({ width, height, data: rgba }, JPEG_QUALITY).data;
}

let kept: { player: Player; fresh: SavedPlayer } | undefined;

/** Put back and not made anew, since compiling the renderer again would take half the time. */
function freshBoard(): Player {
  if (kept) restorePlayer(kept.player, kept.fresh);
  else {
    const player = trialBoard(SETTINGS);
    kept = { player, fresh: savePlayer(player) };
  }
  return kept.player;
}

export async function renderThumbnail(path: string): Promise<RenderedThumbnail> {
  const compiled = await compileOrThrow(path);
  const jpeg = bestThumbnail(new Trial(compiled, freshBoard()).play(STEPS).slice(-CANDIDATES));
  return { jpeg: new Uint8Array(jpeg), withoutShaders: compiled.patch.features.shaders };
}
