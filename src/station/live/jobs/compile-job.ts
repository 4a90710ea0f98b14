import { errorMessage } from '../../error-message';
import { loadPatchFile, loadPatchText } from '../../patch-file';
import type { BoardPatch } from '../../performance/deck';
import { toPlayable } from '../../player';
import type { Diagnostic } from '../../protocol/editor';

export interface Compiled {
  ready: BoardPatch | null;
  diagnostics: readonly Diagnostic[];
  /** Why it is not ready: the first error, with its place. */
  problem: string;
}

/** Compiles a patch's file, or text that stands in for it, and decodes its images. */
export async function compileForBoard(path: string, text?: string): Promise<Compiled> {
  const loaded = await (text === undefined ? loadPatchFile(path) : loadPatchText(text, path));
  try {
    return { ready: await toPlayable(loaded), diagnostics: loaded.diagnostics, problem: '' };
  } catch (error) {
    const [problem] = errorMessage(error).split('\n');
    const badImage = {
      severity: 'error',
      line: 1,
      column: 1,
      length: 1,
      message: problem,
    } as const;
    return { ready: null, diagnostics: loaded.patch ? [badImage] : loaded.diagnostics, problem };
  }
}

export async function diagnose(path: string, text: string): Promise<readonly Diagnostic[]> {
  return (await loadPatchText(text, path)).diagnostics;
}
