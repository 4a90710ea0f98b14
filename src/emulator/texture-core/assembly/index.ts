// The texture core's SIMD kernels. Scan lines are queued, and each stage runs over the whole queue.
import { COLOURS, shade } from './colour';
import { QUAD, queueCoordinates, queueShading } from './coordinates';
import { XOR_TABLES } from './noise';
import { ENOUGH, RESULT } from './queue';
import { findEntries } from './textures';

export { setBrick, setMortar } from './brick';
export { setBackground } from './colour';
export { setTexture } from './levels';
export { setRise } from './textures';

/** For each queued line, where it goes and how many bytes it has. */
const LINES: usize = memory.data(8 * ENOUGH, 16);
let lineCount: i32 = 0;
let queuedBytes: usize = 0;

export function quadAt(): usize {
  return QUAD;
}

export function coloursAt(): usize {
  return COLOURS;
}

export function xorTablesAt(): usize {
  return XOR_TABLES;
}

/** `target` is where the line's rightmost pixel goes, and `x` is that pixel's column. */
export function addLine(target: usize, x: i32, y: i32, count: i32, thresholds: i32): void {
  const end = queuedBytes + 2 * count;
  queueCoordinates(queuedBytes, end, x, y);
  queueShading(queuedBytes, end, x, y, thresholds);
  store<usize>(8 * lineCount, target, LINES);
  store<i32>(8 * lineCount++ + 4, 2 * count, LINES);
  queuedBytes = end;
  if (end >= <usize>(2 * ENOUGH)) flush();
}

export function flush(): void {
  if (queuedBytes === 0) return;
  findEntries(queuedBytes);
  shade(queuedBytes);
  let pixels = RESULT;
  for (let line = 0; line < lineCount; line++) {
    const bytes = load<usize>(8 * line + 4, LINES);
    memory.copy(load<usize>(8 * line, LINES), pixels, bytes);
    pixels += bytes;
  }
  lineCount = 0;
  queuedBytes = 0;
}
