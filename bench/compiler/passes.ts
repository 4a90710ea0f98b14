import type { CompiledPatch, PassStatistics } from '../../src/patch/compiled-patch';
import { DEFAULT_SETTINGS } from '../../src/station/player/settings';

export { MILK_CORPUS } from '../../test/patch/support/corpus';

const COLUMNS = DEFAULT_SETTINGS.meshSize + 1;

/** Cycles an item. A pipelined program also pays for the extra columns that fill its stages. */
export const cyclesWithFill = ({ cycles, stages }: PassStatistics): number =>
  (cycles * (COLUMNS + stages - 1)) / COLUMNS;

/** The first vertex program. A .milk preset has a second, for while `zoomexp` is not 1. */
export const vertexPassOf = ({ passes }: CompiledPatch): PassStatistics | undefined =>
  passes.find(({ program, repeated }) => program === 'mesh' && repeated);
