import type { Service } from '../context';
import type { Connection } from '../hub';

/** Long enough to hold the last picture while a crashed window reloads. */
const SIGNAL_LOST_MS = 3000;

/** A window decodes the webcam or video file and sends its pictures to the board's video input. */
export const cameraService: Service = ({ hub, stage, settings, every }) => {
  let sender: Connection | null = null;
  let lastPictureAt: number | null = null;

  function loseSignal(): void {
    if (lastPictureAt !== null) stage.input({ type: 'camera', picture: null });
    sender = lastPictureAt = null;
    hub.publish('cameraSignal', false);
  }

  settings.watchField('video', loseSignal);
  hub.onDisconnect((connection) => connection === sender && (sender = null));
  every(500, () => {
    if (lastPictureAt !== null && performance.now() - lastPictureAt > SIGNAL_LOST_MS) loseSignal();
  });
  hub.handle({
    'camera.picture': (picture, from) => {
      if (settings.value.video.source === 'off' || (sender ??= from) !== from) return;
      if (lastPictureAt === null) hub.publish('cameraSignal', true);
      lastPictureAt = performance.now();
      stage.input({ type: 'camera', picture });
    },
  });
};
