// Figure 5.20 of the SoC thesis: the TMU's fill rate against its hit rate, with the VGA port on.
import { Machine } from '../../src/emulator/machine';
import { loadTmuJob, runTmuJob } from '../accelerators/tmu-job';
import { OPTIONS_2010, setUpAs2010 } from './board-2010';
import { hitRateOf, WRAPPED_TEXTURE } from './hit-rates';

/** The points of the figure that the text reads off: hit rate, and Mpixel/s. */
const PUBLISHED: readonly (readonly [number, number])[] = [
  [99.27, 55],
  [96, 31],
  [95.74, 30],
  [86.94, 15],
];
/** The thesis takes every zoom from 0 to 2047. */
const ZOOM_STEP = 23;

export interface Point {
  readonly hitRate: number;
  readonly megapixels: number;
}

export function measureZoom(machine: Machine, zoom: number): Point {
  const screen = { targetWidth: 640, targetHeight: 480, rectangleWidth: 20, rectangleHeight: 15 };
  loadTmuJob(machine, { ...WRAPPED_TEXTURE, ...screen, vertex: (x, y) => [zoom * x, zoom * y] });
  const seconds = runTmuJob(machine) / machine.cyclesPerSecond;
  return { hitRate: hitRateOf(machine), megapixels: (640 * 480) / seconds / 1e6 };
}

/** A pixel's time grows in step with the miss rate: a least-squares line through the points. */
function fitCurve(points: readonly Point[]): (hitRate: number) => number {
  const mean = (of: (point: Point) => number): number =>
    points.reduce((sum, point) => sum + of(point), 0) / points.length;
  const [x, y] = [mean((point) => point.hitRate), mean((point) => 1 / point.megapixels)];
  const slope =
    mean((point) => (point.hitRate - x) * (1 / point.megapixels - y)) /
    mean((point) => (point.hitRate - x) ** 2);
  return (hitRate) => 1 / (y + slope * (hitRate - x));
}

export function printFillRates(): void {
  const machine = setUpAs2010(new Machine(OPTIONS_2010));
  const points: Point[] = [];
  for (let zoom = 1; zoom < 2048; zoom += ZOOM_STEP) points.push(measureZoom(machine, zoom));
  const curve = fitCurve(points);
  const lowest = Math.min(...points.map(({ hitRate }) => hitRate));
  console.log(`Figure 5.20: Mpixel/s, on a curve through ${points.length} zooms.`);
  console.table(
    PUBLISHED.map(([hitRate, thesis]) => ({
      'hit rate': hitRate,
      model: Number(curve(hitRate).toFixed(1)),
      thesis,
      'difference %': Math.round(100 * (curve(hitRate) / thesis - 1)),
      extrapolated: hitRate < lowest,
    })),
  );
}
