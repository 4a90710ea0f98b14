import { readFileSync } from 'node:fs';
import { decodeText } from '../../../src/station/decode-text';
import { findPatchFiles } from '../../../src/station/patch-file/find-patch-files';

/** Debian's package projectm-data. */
export const MILK_CORPUS = '/usr/share/projectM/presets';

/** The patches in a folder, each once, whatever its line ends, rating and order of lines. */
export async function distinctPatches(folder: string) {
  const found = new Map<string, { file: string; text: string }>();
  for (const file of await findPatchFiles(folder)) {
    const text = decodeText(readFileSync(file));
    const lines = text.split(/[\r\n]+/).filter((line) => line && !line.startsWith('fRating'));
    const key = lines.sort().join('\n');
    if (!found.has(key)) found.set(key, { file, text });
  }
  return [...found.values()];
}

/** Inputs like those of music with a beat, as floats. */
export function inputsAt(frame: number) {
  const level = (period: number, depth: number) =>
    1 + depth * (2.2 * Math.exp(-(frame % period) / 3) - 0.6 + 0.2 * Math.sin(frame * period));
  const inputs = {
    ...{ time: frame / 30, frame, progress: frame / 900 },
    ...{ bass: level(14, 1), mid: level(7, 0.7), treb: level(5, 0.8) },
    ...{ bass_att: level(14, 0.4), mid_att: level(7, 0.3), treb_att: level(5, 0.3) },
  };
  return Object.fromEntries(Object.entries(inputs).map(([id, x]) => [id, Math.fround(x)]));
}
