// Sets the overlay's text on the host, so that it is sharp at any size and not only ASCII.
import { font } from './font';
import { SHARED } from './layout';
import type { Picture } from './picture';

const MAX_LINES = 4;
const LINES_A_SCREEN = 20;
const SMALLEST_SIZE = 8;
const SAMPLES_DOWN = 4;
const CURVE_STEPS = 4;

type Edge = readonly [x0: number, y0: number, x1: number, y1: number];

function advanceOf(character: string, size: number): number {
  return ((font().charToGlyph(character).advanceWidth ?? 0) * size) / font().unitsPerEm;
}

function widthOf(text: string, size: number): number {
  return [...text].reduce((width, character) => width + advanceOf(character, size), 0);
}

function wrap(text: string, size: number, room: number): string[] {
  const lines = [''];
  for (const character of text) {
    const line = lines[lines.length - 1];
    if (character === '\n') lines.push('');
    else if (widthOf(line + character, size) <= room) lines[lines.length - 1] += character;
    else {
      const wordStart = character === ' ' ? line.length : line.lastIndexOf(' ') + 1 || line.length;
      lines[lines.length - 1] = line.slice(0, wordStart).trimEnd();
      lines.push((line.slice(wordStart) + character).trimStart());
    }
    if (lines.length > MAX_LINES)
      return [...lines.slice(0, MAX_LINES - 1), `${lines[MAX_LINES - 1].slice(0, -2)}…`];
  }
  return lines;
}

function outline(character: string, x: number, baseline: number, size: number): Edge[] {
  const edges: Edge[] = [];
  let [start, at] = [
    [0, 0],
    [0, 0],
  ] as [number, number][];
  const lineTo = (to: [number, number]): void => void edges.push([...at, ...(at = to)]);
  for (const command of font().charToGlyph(character).getPath(x, baseline, size).commands) {
    if (command.type === 'M') {
      lineTo(start);
      start = at = [command.x, command.y];
    } else if (command.type === 'Q') {
      const [x0, y0] = at;
      for (let step = 1; step <= CURVE_STEPS; step++) {
        const t = step / CURVE_STEPS;
        const curve = (a: number, b: number, c: number): number =>
          (1 - t) * (1 - t) * a + 2 * t * (1 - t) * b + t * t * c;
        lineTo([curve(x0, command.x1, command.x), curve(y0, command.y1, command.y)]);
      }
    } else if (command.type !== 'Z') lineTo([command.x, command.y]);
  }
  lineTo(start);
  return edges;
}

/** Marks where coverage changes along each row; a running sum then gives the coverage. */
function addEdge(changes: Float32Array, width: number, [x0, y0, x1, y1]: Edge): void {
  const weight = Math.sign(y0 - y1) / SAMPLES_DOWN;
  const end = Math.max(y0, y1) * SAMPLES_DOWN - 0.5;
  for (let line = Math.ceil(Math.min(y0, y1) * SAMPLES_DOWN - 0.5); line < end; line++) {
    const x = x0 + (((line + 0.5) / SAMPLES_DOWN - y0) * (x1 - x0)) / (y1 - y0);
    const at = Math.floor(line / SAMPLES_DOWN) * width + Math.floor(x);
    changes[at] += weight * (1 - (x - Math.floor(x)));
    changes[at + 1] += weight * (x - Math.floor(x));
  }
}

/** White text on a black panel with round corners, sized for this screen. */
export function textPicture(text: string, screenWidth: number, screenHeight: number): Picture {
  const size = Math.max(SMALLEST_SIZE, Math.min(screenWidth, screenHeight) / LINES_A_SCREEN);
  const [margin, leading] = [Math.round(size * 0.6), Math.round(size * 1.25)];
  const plain = text
    .normalize()
    .replace(/\r\n?/g, '\n')
    .replace(/(?!\n)\p{Cc}/gu, ' ');
  const lines = wrap(plain, size, screenWidth * 0.94 - 2 * margin);
  const width = Math.ceil(Math.max(...lines.map((line) => widthOf(line, size)))) + 2 * margin;
  const height = lines.length * leading + margin;

  const changes = new Float32Array(width * height);
  lines.forEach((line, row) => {
    let x = (width - widthOf(line, size)) / 2;
    for (const character of line) {
      const baseline = Math.round(margin / 2 + row * leading + size * 0.97);
      for (const edge of outline(character, x, baseline, size)) addEdge(changes, width, edge);
      x += advanceOf(character, size);
    }
  });

  const pixels = new Uint16Array(width * height);
  for (let y = 0, at = 0, coverage = 0; y < height; y++) {
    const down = Math.max(margin - y - 0.5, y + 0.5 + margin - height, 0);
    for (let x = 0; x < width; x++, at++) {
      coverage += changes[at];
      const across = Math.max(margin - x - 0.5, x + 0.5 + margin - width, 0);
      const grey = Math.round(63 * Math.min(1, Math.abs(coverage)));
      const isOutside = across * across + down * down > margin * margin;
      pixels[at] = isOutside ? SHARED.TRANSPARENT_COLOUR : (grey >> 1) * 0x801 + (grey << 5);
    }
  }
  return { width, height, pixels };
}
