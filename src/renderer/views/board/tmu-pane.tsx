import { SkipForward } from 'lucide-preact';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { WorkbenchTopics } from '../../../station/protocol/board';
import { command, topic } from '../../link/station';
import { Button } from '../../widgets/button';
import { paint } from './picture';

type Job = WorkbenchTopics['boardTmu'];

/** Of the drawing's longer side, in the canvas's pixels. */
const SIZE = 1024;
const MARGIN = 12;

/** The texture and the vertices beyond it, as far out as the texture is large. */
function extentOf(
  vertices: number[],
  axis: number,
  texels: number,
): [start: number, length: number] {
  let [low, high] = [0, texels];
  for (let at = axis; at < vertices.length; at += 2)
    [low, high] = [Math.min(low, vertices[at]), Math.max(high, vertices[at])];
  const start = Math.max(low, -texels);
  return [start, Math.min(high, 2 * texels) - start];
}

function draw(canvas: HTMLCanvasElement, { texture, columns, rows, vertices }: Job): void {
  const [[left, width], [top, height]] = [
    extentOf(vertices, 0, texture.width),
    extentOf(vertices, 1, texture.height),
  ];
  const scale = SIZE / Math.max(width, height);
  canvas.width = width * scale + 2 * MARGIN;
  canvas.height = height * scale + 2 * MARGIN;
  const pen = canvas.getContext('2d');
  if (!pen || vertices.length === 0) return;
  const texels = document.createElement('canvas');
  paint(texels, texture);
  pen.setTransform(scale, 0, 0, scale, MARGIN - left * scale, MARGIN - top * scale);
  pen.imageSmoothingEnabled = false;
  pen.drawImage(texels, 0, 0);
  pen.lineWidth = 2 / scale;
  pen.strokeStyle = '#98a1b3';
  pen.strokeRect(0, 0, texture.width, texture.height);
  // A whole coordinate is the middle of its texel.
  pen.translate(0.5, 0.5);

  const mesh = new Path2D();
  const point = (index: number): [number, number] => [vertices[2 * index], vertices[2 * index + 1]];
  for (let index = 0; index < (columns + 1) * (rows + 1); index++)
    for (const neighbour of [index % (columns + 1) ? index - 1 : -1, index - columns - 1]) {
      if (neighbour < 0) continue;
      mesh.moveTo(...point(neighbour));
      mesh.lineTo(...point(index));
    }
  // A dark edge keeps the mesh visible on any texture.
  for (const [colour, weight] of [
    ['#0008', 4],
    ['#4fe0cf', 1.8],
  ] as const) {
    Object.assign(pen, { strokeStyle: colour, lineWidth: weight / scale });
    pen.stroke(mesh);
  }
  pen.fillStyle = '#f5c05b';
  pen.arc(...point(0), 9 / scale, 0, 2 * Math.PI);
  pen.fill();
}

/** The mesh over its texture. A dot marks the vertex of the destination's top left corner. */
export function TmuPane(): VNode {
  const job = topic('boardTmu').value;
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => void (job && canvas.current && draw(canvas.current, job)), [job]);
  return (
    <>
      <div class="row">
        <small class="grow path">{job?.summary}</small>
        <Button icon={SkipForward} onClick={() => command('board.runTo', { event: 'tmu' })}>
          Next job
        </Button>
      </div>
      <div class="board-frame">
        <canvas
          ref={canvas}
          class="board-picture smooth"
          role="img"
          aria-label="The mesh over its texture"
        />
      </div>
    </>
  );
}
