// Stands in for what some patches wait for: a camera, a lighting desk, MIDI and loud music.
import type { CompiledPatch } from '../../src/patch/compiled-patch';
import type { PlayerEvent, RgbaPicture } from '../../src/station/player';

const [WIDTH, HEIGHT, SQUARE] = [160, 120, 20];
const STEPS_A_PICTURE = 5;
const CONTROL_CHANGE = 0xb0;

/** Flickernoise's levels are absolute. This takes the beat's bass past 1.3, a common threshold. */
export const LOUD_GAIN = 2.5;

/** Coloured squares that slide to the left, on black: video adds up, and a bright scene burns out. */
function cameraPicture(step: number): RgbaPicture {
  const rgba = Uint8Array.from({ length: 4 * WIDTH * HEIGHT }, (_, at) => {
    const [x, y, channel] = [(at >> 2) % WIDTH, (at >> 2) / WIDTH, at & 3];
    const [column, row] = [Math.floor((x + step) / SQUARE), Math.floor(y / SQUARE)];
    const colour = column % 2 || row % 2 ? 0 : 1 + ((column + 3 * row) % 7);
    return channel === 3 || (colour >> channel) & 1 ? 255 : 0;
  });
  return { width: WIDTH, height: HEIGHT, rgba };
}

export function inputsAt(step: number, patch: CompiledPatch): PlayerEvent[] {
  const events: PlayerEvent[] = [];
  if (patch.features.video && step % STEPS_A_PICTURE === 0)
    events.push({ type: 'camera', picture: cameraPicture(step) });
  if (step > 0) return events;
  const faders = patch.midi
    .filter(({ action }) => action === 'absolute')
    .flatMap(({ channel, controller }) => [
      CONTROL_CHANGE + Math.max(channel - 1, 0),
      controller,
      80,
    ]);
  return [
    ...events,
    { type: 'dmx', channels: new Uint8Array(512).fill(160) },
    { type: 'midi', bytes: Uint8Array.from(faders) },
  ];
}
