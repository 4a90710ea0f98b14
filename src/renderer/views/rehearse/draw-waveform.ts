import type { Waveform } from '../../../station/protocol/rehearsal';

/** Beats that are closer than this on screen are thinned out. */
const LEAST_BEAT_PIXELS = 6;

function loudest(levels: Uint8Array, from: number, to: number): number {
  let most = 0;
  for (let at = Math.floor(from); at < Math.min(to, levels.length); at++)
    most = Math.max(most, levels[at]);
  return most;
}

/** Fills the canvas with `span` seconds of the track from `start`, and a line at each beat. */
export function drawWaveform(
  canvas: HTMLCanvasElement,
  { peaks, means, beats, slicesPerSecond }: Waveform,
  { start, span }: { start: number; span: number },
): void {
  const width = (canvas.width = Math.round(canvas.clientWidth * devicePixelRatio));
  const height = (canvas.height = Math.round(canvas.clientHeight * devicePixelRatio));
  const context = canvas.getContext('2d');
  if (!context) return;
  const style = getComputedStyle(canvas);
  const paintWith = (colour: string, alpha: number): void => {
    context.fillStyle = style.getPropertyValue(colour);
    context.globalAlpha = alpha;
  };

  const scale = (0.9 * height) / Math.max(16, loudest(peaks, 0, Infinity));
  const sliceAt = (x: number): number => (start + (x * span) / width) * slicesPerSecond;
  for (const levels of [peaks, means]) {
    paintWith('--accent', levels === peaks ? 0.3 : 0.6);
    for (let x = 0; x < width; x++) {
      const size = Math.max(1, scale * loudest(levels, sliceAt(x), sliceAt(x + 1)));
      context.fillRect(x, (height - size) / 2, 1, size);
    }
  }

  const beatPixels = (width * peaks.length) / slicesPerSecond / beats.length / span;
  const every =
    2 ** Math.max(0, Math.ceil(Math.log2((LEAST_BEAT_PIXELS * devicePixelRatio) / beatPixels)));
  for (let index = 0; index < beats.length; index += every) {
    const x = Math.round(((beats[index] - start) * width) / span);
    if (x < 0 || x >= width) continue;
    paintWith('--text', 0.12);
    context.fillRect(x, 0, devicePixelRatio, height);
    paintWith('--text', 0.7);
    context.fillRect(x, height - 5 * devicePixelRatio, devicePixelRatio, height);
  }
}
