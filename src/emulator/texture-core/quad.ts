// Screen to texture space: a quad to scan lines, and a scan line to texture coordinates.
// The hardware steps through both with 32-bit adders; multiplying gives the same bits.
import { Parameter, X_FRACTION_BITS } from './instructions';

/** The parameter registers, by their codes. */
export type Quad = Int32Array;

/** Visits the pixels from `left` up to, but without, `right`. There is at least one. */
export type LineVisitor = (y: number, left: number, right: number) => void;

const CLOCKS_A_PIXEL = 4;
/** The next scan line is set up while this one is drawn. */
const CLOCKS_A_LINE = 23;

/** Cuts the quad to the frame buffer, and returns the clocks that drawing it takes. */
export function scanQuad(quad: Quad, width: number, height: number, visit: LineVisitor): number {
  const edge = (init: number, lines: number): number =>
    (quad[init] + Math.imul(quad[init + 1], lines)) >> X_FRACTION_BITS;
  const last = Math.min(quad[Parameter.yFinal], height - 1);
  let clocks = CLOCKS_A_LINE;
  for (let y = Math.max(quad[Parameter.yInit], 0); y <= last; y++) {
    const lines = y - quad[Parameter.yInit];
    const left = Math.max(edge(Parameter.xLeftInit, lines), 0);
    const right = Math.min(edge(Parameter.xRightInit, lines), width);
    if (left < right) visit(y, left, right);
    clocks += Math.max(CLOCKS_A_LINE, CLOCKS_A_PIXEL * (right - left));
  }
  return clocks;
}

function planeAt(quad: Quad, first: number, steps: number, x: number, y: number): number {
  const across = x - (quad[Parameter.xLeftInit] >> X_FRACTION_BITS);
  const down = y - quad[Parameter.yInit];
  return (quad[first] + Math.imul(quad[steps], across) + Math.imul(quad[steps + 1], down)) | 0;
}

/** Y0, Y1, Y2 or Y3 at a pixel. */
function homogeneousAt(quad: Quad, index: number, x: number, y: number): number {
  return planeAt(quad, Parameter.firstY + index, Parameter.steps + 2 * index, x, y);
}

export function lightAt(quad: Quad, x: number, y: number): number {
  return planeAt(quad, Parameter.light, Parameter.lightAcross, x, y);
}

/** u, v or w at a pixel, in 16 bits. A quotient of 1 is the whole texture space. */
export function coordinateAt(quad: Quad, axis: number, x: number, y: number): number {
  const divisor = Math.max(homogeneousAt(quad, 3, x, y), 1);
  const quotient = Math.floor((homogeneousAt(quad, axis, x, y) * 0x10000) / divisor);
  return (quad[Parameter.origin + axis] + quotient) & 0xffff;
}
