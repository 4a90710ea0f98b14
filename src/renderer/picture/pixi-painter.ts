import 'pixi.js/unsafe-eval';
import { BufferImageSource, Sprite, Texture, Ticker, WebGLRenderer } from 'pixi.js';
import type { Painter } from './painter';

export async function pixiPainter(): Promise<Painter> {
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
