import type { CompiledPatch, PassStatistics } from '../../src/patch/compiled-patch';
import { DEFAULT_SETTINGS } from '../../src/station/player/settings';
import { PresetText } from '../../test/patch/reference/preset';

export { MILK_CORPUS } from '../../test/patch/support/corpus';

const COLUMNS = DEFAULT_SETTINGS.meshSize + 1;

/** Cycles an item. A pipelined program also pays for the extra columns that fill its stages. */
export const cyclesWithFill = ({ cycles, stages }: PassStatistics): number =>
  (cycles * (COLUMNS + stages - 1)) / COLUMNS;

/** The vertex program that a patch starts with. A preset has a second, for while `zoomexp` is not 1. */
export function vertexPassOf({ passes }: CompiledPatch, text: string): PassStatistics | undefined {
  const [first, second] = passes.filter(({ program, repeated }) => program === 'mesh' && repeated);
  return new PresetText(text).number('fZoomExponent', 1) === 1 ? first : (second ?? first);
}
