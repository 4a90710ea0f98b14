// Draws frames on a canvas of their own size, which the style sheet scales.
import { effect } from '@preact/signals';
import type { ReadonlySignal } from '@preact/signals';
import type { FrameUpdate } from '../../station/protocol/perform';
import { gpuPainter, type Painter, plainPainter } from './painter';
import { expandInto } from './rgb565';

/** Starting WebGL blocks the page, so it waits until the picture is moving. */
const GPU_DELAY_MS = 500;

/** Keeps the newest of a stream of frames in `parent`, until the returned function is called. */
export function showFrames(
  parent: HTMLElement,
  frames: ReadonlySignal<FrameUpdate | undefined>,
): () => void {
  let painter = plainPainter();
  let image: ImageData | null = null;
  let scheduled = 0;
  let painted = 0;
  let gpuTimer: ReturnType<typeof setTimeout> | undefined;
  let stopped = false;

  function paint(): void {
    scheduled = 0;
    const frame = frames.peek();
    if (!frame) return;
    if (image?.width !== frame.width || image.height !== frame.height)
      image = new ImageData(frame.width, frame.height);
    expandInto(image, frame);
    painter.paint(image);
    painter.canvas.dataset.painted = String(++painted);
    gpuTimer ??= setTimeout(moveToGpu, GPU_DELAY_MS);
  }

  function use(next: Painter): void {
    painter.canvas.replaceWith(next.canvas);
    painter.destroy();
    painter = next;
    paint();
  }

  async function moveToGpu(): Promise<void> {
    const next = await gpuPainter();
    if (!next || stopped) return next?.destroy();
    use(next);
    // A lost context may never be given back, and the show cannot wait for it.
    next.canvas.addEventListener('webglcontextlost', () => {
      if (painter === next && !stopped) use(plainPainter());
    });
  }

  parent.append(painter.canvas);
  const stop = effect(() => {
    if (!frames.value) return;
    // A hidden window may get no animation frames, yet must hold a picture for when it is shown.
    if (painted === 0) paint();
    else scheduled ||= requestAnimationFrame(paint);
  });
  return () => {
    stopped = true;
    stop();
    cancelAnimationFrame(scheduled);
    clearTimeout(gpuTimer);
    painter.canvas.remove();
    painter.destroy();
  };
}
