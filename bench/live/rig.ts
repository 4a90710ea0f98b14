import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Station } from '../../src/station/live/station';
import { startStation } from '../../src/station/live/station';
import type { Frame } from '../../src/station/player';

/** A live station, paced to real time, with a folder of its own and no window. */
export async function withStation(
  patchText: string | null,
  measure: (station: Station) => Promise<void>,
): Promise<void> {
  const home = mkdtempSync(join(tmpdir(), 'mistdeck-bench-'));
  const patch = join(home, 'probe.fnp');
  writeFileSync(patch, patchText ?? '');
  const station = await startStation({ home, files: patchText ? [patch] : [] });
  try {
    station.settings.update({ adaptQuality: false });
    station.stage.input({ type: 'switches', switches: { locked: true } });
    await frameWhere(station, ({ index, report }) => index > 90 && report.slot !== null);
    await measure(station);
  } finally {
    await station.close();
    rmSync(home, { recursive: true });
  }
}

/** Resolves with the time at which such a frame left the board. */
export async function frameWhere(
  { stage }: Station,
  matches: (frame: Frame) => boolean,
): Promise<number> {
  for (;;) {
    const [frame] = await once(stage, 'frame', { signal: AbortSignal.timeout(60_000) });
    if (matches(frame)) return performance.now();
  }
}

export function spread(values: number[], digits: number): string {
  const sorted = values.toSorted((a, b) => a - b);
  const [median, worst] = [sorted[sorted.length >> 1], sorted[sorted.length - 1]];
  return `median ${median.toFixed(digits)}, worst ${worst.toFixed(digits)} of ${values.length}`;
}
