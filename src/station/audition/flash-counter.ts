import type { Picture } from '../player';

const CELLS_A_SIDE = 16;
const PIXEL_STRIDE = 3;
/** In relative luminance, as WCAG 2 defines a general flash. */
const LEAST_SWING = 0.1;
const DARKER_BELOW = 0.8;
const SHARE_OF_PICTURE = 0.25;

function linearLevels(count: number, weight: number): number[] {
  return Array.from({ length: count }, (_, level) => weight * (level / (count - 1)) ** 2.2);
}

const [RED, GREEN, BLUE] = [
  linearLevels(32, 0.2126),
  linearLevels(64, 0.7152),
  linearLevels(32, 0.0722),
];

function luminanceOfCells({ width, height, pixels }: Picture): number[] {
  const sums = new Array<number>(CELLS_A_SIDE ** 2).fill(0);
  const counts = [...sums];
  for (let y = 0; y < height; y += PIXEL_STRIDE) {
    const row = Math.floor((y * CELLS_A_SIDE) / height) * CELLS_A_SIDE;
    for (let x = 0; x < width; x += PIXEL_STRIDE) {
      const pixel = pixels[y * width + x];
      const cell = row + Math.floor((x * CELLS_A_SIDE) / width);
      sums[cell] += RED[pixel >> 11] + GREEN[(pixel >> 5) & 63] + BLUE[pixel & 31];
      counts[cell]++;
    }
  }
  return sums.map((sum, cell) => sum / counts[cell]);
}

interface Cell {
  /** The darkest and brightest since it last turned. */
  low: number;
  high: number;
  direction: 'up' | 'down' | null;
  /** The frames of the last second in which it turned. */
  turns: number[];
}

/** Counts flashes: pairs of opposite swings in brightness, over a quarter of the picture or more. */
export class FlashCounter {
  /** In the worst second so far. */
  most = 0;
  private cells: Cell[] | undefined;
  private frame = 0;

  constructor(private readonly fps: number) {}

  push(picture: Picture): void {
    const levels = luminanceOfCells(picture);
    this.cells ??= levels.map((level) => ({ low: level, high: level, direction: null, turns: [] }));
    const turns = this.cells.map((cell, index) => this.follow(cell, levels[index]));
    const widespread = turns.sort((a, b) => b - a)[Math.ceil(SHARE_OF_PICTURE * turns.length) - 1];
    this.most = Math.max(this.most, Math.floor(widespread / 2));
    this.frame++;
  }

  private follow(cell: Cell, level: number): number {
    const rises =
      cell.direction !== 'up' && level - cell.low >= LEAST_SWING && cell.low < DARKER_BELOW;
    const falls =
      cell.direction !== 'down' && cell.high - level >= LEAST_SWING && level < DARKER_BELOW;
    if (rises || falls) {
      cell.direction = rises ? 'up' : 'down';
      cell.low = cell.high = level;
      cell.turns.push(this.frame);
    }
    cell.low = Math.min(cell.low, level);
    cell.high = Math.max(cell.high, level);
    if (cell.turns[0] <= this.frame - this.fps) cell.turns.shift();
    return cell.turns.length;
  }
}
