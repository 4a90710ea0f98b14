import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { FrameUpdate } from '../../../station/protocol/perform';
import { expandInto } from '../../picture/rgb565';

export function paint(canvas: HTMLCanvasElement, frame: FrameUpdate): void {
  const { width, height } = frame;
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const image = new ImageData(width, height);
  expandInto(image, frame);
  canvas.getContext('2d')?.putImageData(image, 0, 0);
}

/** RGB565 pixels, as large as there is room for. */
export function Picture({ label, frame }: { label: string; frame: FrameUpdate }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => void (canvas.current && paint(canvas.current, frame)), [frame]);
  return <canvas ref={canvas} class="board-picture" role="img" aria-label={label} />;
}
