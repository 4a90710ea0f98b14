// Draws frames on a canvas of their own size, which the style sheet scales.
import 'pixi.js/unsafe-eval';
import { BufferImageSource, Sprite, Texture, Ticker, WebGLRenderer } from 'pixi.js';
import { effect } from '@preact/signals';
import type { ReadonlySignal } from '@preact/signals';
import type { FrameUpdate } from '../../station/protocol/perform';
import { expandInto } from './rgb565';

interface Painter {
  canvas: HTMLCanvasElement;
  paint(image: ImageData): void;
  destroy(): void;
}

async function pixiPainter(): Promise<Painter> {
  const renderer = new WebGLRenderer();
  await renderer.init({ skipExtensionImports: true, antialias: false, gcActive: false });
  // Nothing here animates by itself, so nothing should wake at the monitor's rate.
  Ticker.system.stop();
  const sprite = new Sprite();
  let shown: ImageData | null = null;
  return {
    canvas: renderer.canvas,
    paint(image) {
      if (image !== shown) {
        const { width, height, data } = (shown = image);
        if (sprite.texture !== Texture.EMPTY) sprite.texture.destroy(true);
        const source = new BufferImageSource({
          resource: new Uint8Array(data.buffer),
          format: 'rgba8unorm',
          alphaMode: 'premultiplied-alpha',
          scaleMode: 'nearest',
          width,
          height,
        });
        sprite.texture = new Texture({ source });
        renderer.resize(width, height);
      }
      sprite.texture.source.update();
      renderer.render(sprite);
    },
    destroy: () => renderer.destroy(),
  };
}

/** For a browser or a graphics driver that has no WebGL, or has just lost it. */
function plainPainter(): Painter {
  const canvas = document.createElement('canvas');
  return {
    canvas,
    paint(image) {
      if (canvas.width !== image.width) canvas.width = image.width;
      if (canvas.height !== image.height) canvas.height = image.height;
      canvas.getContext('2d', { alpha: false })?.putImageData(image, 0, 0);
    },
    destroy: () => {},
  };
}

/** Keeps the newest of a stream of frames in `parent`, until the returned function is called. */
export function showFrames(
  parent: HTMLElement,
  frames: ReadonlySignal<FrameUpdate | undefined>,
): () => void {
  let painter: Painter | null = null;
  let image: ImageData | null = null;
  let scheduled = 0;
  let painted = 0;

  function paint(): void {
    scheduled = 0;
    const frame = frames.peek();
    if (!frame || !painter) return;
    if (image?.width !== frame.width || image.height !== frame.height)
      image = new ImageData(frame.width, frame.height);
    expandInto(image, frame);
    painter.paint(image);
    painter.canvas.dataset.painted = String(++painted);
  }

  function use(next: Painter): void {
    const before = painter;
    painter = next;
    before?.canvas.remove();
    before?.destroy();
    parent.append(next.canvas);
    // A lost context may never be given back, and the show cannot wait for it.
    next.canvas.addEventListener('webglcontextlost', () => {
      if (painter === next) use(plainPainter());
    });
    paint();
  }

  const ready = pixiPainter().catch(plainPainter).then(use);
  const stop = effect(() => {
    if (!frames.value) return;
    // A hidden window may get no animation frames, yet must hold a picture for when it is shown.
    if (painted === 0) paint();
    else scheduled ||= requestAnimationFrame(paint);
  });
  return () => {
    stop();
    cancelAnimationFrame(scheduled);
    void ready.then(() => {
      const last = painter;
      painter = null;
      last?.canvas.remove();
      last?.destroy();
    });
  };
}
