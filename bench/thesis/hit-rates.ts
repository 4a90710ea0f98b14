// Table 5.5 of the SoC thesis: the texel cache's hit rate, by its size and the distortion.
import { DESIGNS } from '../../src/emulator/detailed/design';
import { Machine } from '../../src/emulator/machine';
import { loadTmuJob, runTmuJob, type TmuJob } from '../accelerators/tmu-job';

/** Table 5.4. */
export const COORDINATE_SETS = {
  copy: (x, y) => [x * 16 * 64, y * 16 * 64],
  zoomin: (x, y) => [x * 10 * 64, y * 10 * 64],
  zoomout: (x, y) => [x * 40 * 64, y * 40 * 64],
  rotozoom: (x, y) => [
    (x * 16 - 256) * 67 - (y * 16 - 256) * 28 + 256 * 64,
    (x * 16 - 256) * 28 + (y * 16 - 256) * 67 + 256 * 64,
  ],
} satisfies Record<string, TmuJob['vertex']>;

/** By kilobytes of cache, in the order of the sets. */
export const PUBLISHED_HIT_RATES: Readonly<Record<number, readonly number[]>> = {
  2: [93.75, 98.08, 83.33, 73.06],
  4: [93.75, 98.08, 83.33, 82.94],
  8: [93.75, 98.62, 83.33, 93.73],
  16: [93.75, 99.27, 86.94, 95.74],
  32: [93.75, 99.27, 91.44, 96.02],
  64: [93.75, 99.27, 94.14, 96.02],
  128: [93.75, 99.27, 94.14, 96.15],
};

/** 512x512 texels that wrap, under a mesh of 32x32. */
export const WRAPPED_TEXTURE = {
  meshColumns: 32,
  meshRows: 32,
  textureMaskX: 512 * 64 - 1,
  textureMaskY: 512 * 64 - 1,
};

/** Of the TMU's last job, in per cent. */
export function hitRateOf({ detailed }: Machine): number {
  return detailed ? (100 * detailed.texelCache.hits) / detailed.texelCache.requests : NaN;
}

export function hitRatesWith(kilobytes: number): number[] {
  const design = { ...DESIGNS[2010], texelCacheBytes: 1024 * kilobytes };
  const machine = new Machine({ model: 'detailed', design });
  return Object.values(COORDINATE_SETS).map((vertex) => {
    loadTmuJob(machine, { ...WRAPPED_TEXTURE, targetWidth: 512, targetHeight: 512, vertex });
    runTmuJob(machine);
    return hitRateOf(machine);
  });
}

export function printHitRates(): void {
  const names = Object.keys(COORDINATE_SETS);
  const rows = Object.entries(PUBLISHED_HIT_RATES).map(([kilobytes, published]) => {
    const cells = hitRatesWith(Number(kilobytes)).map(
      (rate, set) => [names[set], `${rate.toFixed(2)} / ${published[set].toFixed(2)}`] as const,
    );
    return [`${kilobytes} kB`, Object.fromEntries(cells)] as const;
  });
  console.log('Table 5.5: texel cache hit rates in per cent, model / thesis.');
  console.table(Object.fromEntries(rows));
}
