/** How much the last quarter of a soak may lie above the second, by when all caches have filled. */
const ALLOWED_GROWTH = 0.1;

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Prints how a series of readings moved, and says whether it stayed flat. */
export function reportTrend(name: string, megabytes: number[]): boolean {
  const quarter = (index: number): number[] => {
    const from = Math.floor((index * megabytes.length) / 4);
    return megabytes.slice(from, from + Math.ceil(megabytes.length / 4));
  };
  const quarters = [0, 1, 2, 3].map((index) => median(quarter(index)));
  const flat = quarters[3] <= quarters[1] * (1 + ALLOWED_GROWTH);
  const figures = quarters.map((value) => value.toFixed(0)).join(', ');
  const peak = Math.max(...megabytes).toFixed(0);
  console.log(`  ${name}, median MB by quarter: ${figures}; peak ${peak}${flat ? '' : ' GROWS'}`);
  return flat;
}
