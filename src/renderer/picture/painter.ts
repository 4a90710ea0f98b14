export interface Painter {
  canvas: HTMLCanvasElement;
  paint(image: ImageData): void;
  destroy(): void;
}

/** Ready at once, and needs no GPU. */
export function plainPainter(): Painter {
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

function hasGpu(): boolean {
  const options: WebGLContextAttributes = { failIfMajorPerformanceCaveat: true };
  const context = document.createElement('canvas').getContext('webgl2', options);
  context?.getExtension('WEBGL_lose_context')?.loseContext();
  return context !== null;
}

/** Null without a GPU: WebGL in software takes seconds to start, and then half a core. */
export async function gpuPainter(): Promise<Painter | null> {
  if (!hasGpu()) return null;
  const { pixiPainter } = await import('./pixi-painter');
  return pixiPainter().catch(() => null);
}
