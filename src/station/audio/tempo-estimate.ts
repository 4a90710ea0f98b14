// Periods and phases count hops of the onset curve, 100 to the second.
const SHORTEST_PERIOD = 32;
const LONGEST_PERIOD = 92;
/** Of two tempos an octave apart, people tap the one nearer 125 beats a minute. */
const PREFERRED_PERIOD = 48;
const MULTIPLES = 4;
const MIN_CORRELATION = 0.2;

function between(values: ArrayLike<number>, at: number): number {
  const whole = Math.floor(at);
  const before = values[whole] ?? 0;
  return before + ((values[whole + 1] ?? 0) - before) * (at - whole);
}

function autocorrelation(onsets: number[]): Float64Array {
  const mean = onsets.reduce((sum, onset) => sum + onset) / onsets.length;
  // Smoothed, so that a period between two whole hops still lines up with itself.
  const smooth = Float64Array.from(
    onsets,
    (onset, at) => ((onsets[at - 1] ?? 0) + 2 * onset + (onsets[at + 1] ?? 0)) / 4 - mean,
  );
  return new Float64Array(LONGEST_PERIOD * MULTIPLES + 2).map((_, lag) => {
    let sum = 0;
    for (let at = lag; at < smooth.length; at++) sum += smooth[at] * smooth[at - lag];
    return sum;
  });
}

/** The spacing at which the onsets repeat, or null if they do not. */
export function estimatePeriod(onsets: number[], current: number | null): number | null {
  const correlation = autocorrelation(onsets);
  let best: number | null = null;
  let bestScore = 0;
  for (let period = SHORTEST_PERIOD; period <= LONGEST_PERIOD; period += 1 / 16) {
    let sum = 0;
    for (let multiple = 1; multiple <= MULTIPLES; multiple++)
      sum += between(correlation, period * multiple);
    if (sum <= MIN_CORRELATION * MULTIPLES * correlation[0]) continue;
    // Beats divide in two far more often than in three.
    sum += Math.max(0, between(correlation, period / 2));
    const distance = (period - PREFERRED_PERIOD) / (period + PREFERRED_PERIOD);
    const loyalty = current && Math.abs(period - current) < 1 ? 1.1 : 1;
    const score = (sum * loyalty) / (1 + 3 * distance * distance);
    if (score > bestScore) [best, bestScore] = [period, score];
  }
  if (!best || best / 2 < SHORTEST_PERIOD) return best;
  // Onsets halfway between that are nearly as strong are beats too.
  const halfway = between(correlation, best / 2) / between(correlation, best);
  return halfway > 0.6 ? best / 2 : best;
}

/** How many hops before the newest onset the last beat fell. */
export function estimatePhase(onsets: number[], period: number): number {
  let best = 0;
  let bestScore = -1;
  for (let phase = 0; phase < period; phase += 0.5) {
    let score = 0;
    for (let at = onsets.length - 1 - phase; at >= 0; at -= period)
      score += between(onsets, at) * (at + onsets.length);
    if (score > bestScore) [best, bestScore] = [phase, score];
  }
  return best;
}
