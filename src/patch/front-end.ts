import type { CompiledPatch } from './compiled-patch';
import type { Diagnostics } from './diagnostics';
import type { SlotAllocator } from './ir/slots';
import type { PatchProgram } from './ir/steps';

export interface Translation extends Pick<
  CompiledPatch,
  'variables' | 'images' | 'models' | 'midi' | 'features'
> {
  readonly program: PatchProgram;
}

/** Throws a SourceError for a patch that cannot play. */
export type FrontEnd = (
  text: string,
  slots: SlotAllocator,
  diagnostics: Diagnostics,
) => Translation;
