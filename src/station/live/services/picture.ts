import type { Picture } from '../../player';
import type { FrameUpdate } from '../../protocol/perform';
import type { Service } from '../context';
import { previewOf, scopeOf } from '../monitor-signals';

/** Just under a frame at 30 a second, so that a show at 60 is previewed at 30. */
const PREVIEW_SECONDS = 0.03;

export function frameUpdate({ width, height, pixels }: Picture): FrameUpdate {
  const bytes = new Uint8Array(pixels.buffer, pixels.byteOffset, pixels.byteLength);
  return { width, height, pixels: bytes };
}

/** The picture for the audience, and a lighter one and the sound's shape for the performer. */
export const pictureService: Service = ({ hub, stage }) => {
  let previewedAt = -Infinity;
  stage.on('frame', (frame) => {
    hub.publish('frame', frameUpdate(frame));
    const pause = hub.isWatched('preview') ? PREVIEW_SECONDS : 1;
    // A fresh board starts its time again.
    if (Math.abs(frame.report.time - previewedAt) < pause) return;
    previewedAt = frame.report.time;
    hub.publish('preview', frameUpdate(previewOf(frame)));
  });
  stage.on('tick', (samples) => hub.isWatched('scope') && hub.publish('scope', scopeOf(samples)));
};
