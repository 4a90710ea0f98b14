import type { Board } from '../device';
import { isSdram } from '../memory/bus';
import { readDma } from '../memory/dma';
import type { Settings } from './registers';

/** Texture coordinates are signed 18-bit numbers with this many fraction bits. */
export const FRACTION_BITS = 6;
/** Vertices between the rows of a mesh in memory. Indices wrap at this count. */
export const MESH_PITCH = 128;
/** Destination coordinates wrap at this count, and its upper half is negative. */
export const SCREEN_PERIOD = 4096;
/** A count or a size of 0 runs its counter all the way round. */
const ZERO_SIZE = 2048;

/** The geometry of a job in one direction. */
export interface Axis {
  readonly rectangles: number;
  /** Pixels across one rectangle. */
  readonly size: number;
  /** The size as programmed, which the interpolator divides by. */
  readonly divisor: number;
  /** Where the first rectangle starts in the destination. */
  readonly offset: number;
  /** The destination's size. */
  readonly extent: number;
  readonly mask: number;
  /** The largest texture coordinate after clamping. */
  readonly limit: number;
}

/** One run of the unit, with its registers decoded and its mesh fetched. */
export interface Job {
  readonly x: Axis;
  readonly y: Axis;
  /** x then y of each vertex, row by row with no gaps. */
  readonly vertices: Int32Array;
  readonly textureAddress: number;
  readonly textureWidth: number;
  readonly targetAddress: number;
  /** The colour that is not drawn, or -1. */
  readonly chromaKey: number;
  readonly brightness: number;
  readonly alpha: number;
  readonly additive: boolean;
}

export interface Pixel {
  address: number;
  colour: number;
}

export const toCoordinate = (value: number): number => (value << 14) >> 14;

function axis(
  count: number,
  size: number,
  offset: number,
  extent: number,
  mask: number,
  texels: number,
): Axis {
  return {
    rectangles: count || MESH_PITCH,
    size: size || ZERO_SIZE,
    divisor: size,
    offset,
    extent,
    mask,
    limit: ((texels - 1) & 0x7ff) << FRACTION_BITS,
  };
}

/** Serves every job in turn, since a job is drawn as soon as it is fetched. */
const vertexBuffer = new Int32Array(2 * (MESH_PITCH + 1) ** 2);

function fetchVertices(board: Board, base: number, columns: number, rows: number): Int32Array {
  const { sdram } = board;
  const inSdram = isSdram(base) && isSdram(base + 8 * MESH_PITCH * MESH_PITCH);
  board.memorySystem?.meshThroughBridge('TMU', base, columns + 1, rows + 1, false);
  let length = 0;
  for (let row = 0; row <= rows; row++) {
    const rowAddress = base + 8 * MESH_PITCH * (row % MESH_PITCH);
    for (let word = 0; word < 2 * (columns + 1); word++) {
      const address = rowAddress + 4 * (word % (2 * MESH_PITCH));
      const value = inSdram ? sdram.read(address, 4) : readDma(board, 'TMU', address);
      vertexBuffer[length++] = toCoordinate(value);
    }
  }
  return vertexBuffer.subarray(0, length);
}

/** The job's vertices are valid until the next call. */
export function fetchJob(board: Board, set: Settings, keyed: boolean, additive: boolean): Job {
  const x = axis(
    set.meshColumns,
    set.rectangleWidth,
    set.offsetX,
    set.targetWidth,
    set.textureMaskX,
    set.textureWidth,
  );
  const y = axis(
    set.meshRows,
    set.rectangleHeight,
    set.offsetY,
    set.targetHeight,
    set.textureMaskY,
    set.textureHeight,
  );
  return {
    x,
    y,
    vertices: fetchVertices(board, set.vertexAddress, x.rectangles, y.rectangles),
    textureAddress: set.textureAddress,
    textureWidth: set.textureWidth,
    targetAddress: set.targetAddress,
    chromaKey: keyed ? set.chromaKey : -1,
    brightness: set.brightness,
    alpha: set.alpha,
    additive,
  };
}

/** The steps across one rectangle that land in the destination. */
export interface Span {
  readonly first: number;
  readonly count: number;
  /** The destination coordinate of step `first`. */
  readonly position: number;
}

/** No rectangle is large enough to leave the destination and wrap back into it. */
export function visibleSpan({ size, offset, extent }: Axis, rectangle: number): Span {
  const start = ((offset + rectangle * size) << 20) >> 20;
  const position = Math.max(start, 0);
  const count = Math.max(Math.min(start + size, extent) - position, 0);
  return { first: position - start, count, position };
}
