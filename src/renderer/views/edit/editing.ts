// What the editor's buttons and keys do.
import { signal } from '@preact/signals';
import type { Diagnostic } from '../../../station/protocol/editor';
import { reportFailure, request } from '../../link/station';
import { choose } from '../../shell/choose-files';
import { editedPatch, editPatch } from '../../shell/navigation';
import { forgetThumbnail } from '../perform/thumbnail';

export interface Source {
  patch: string;
  text: string;
}

export const diagnostics = signal<readonly Diagnostic[]>([]);
/** The last text that compiled. */
export const soundSource = signal<Source | null>(null);
/** What came of the last Apply or Save. */
export const outcome = signal('');

export async function check(source: Source): Promise<readonly Diagnostic[]> {
  const found = await request('editor.check', source).catch(() => []);
  if (source.patch !== editedPatch.peek()) return found;
  diagnostics.value = found;
  if (found.every(({ severity }) => severity !== 'error')) soundSource.value = source;
  return found;
}

export function apply(source: Source): void {
  request('editor.apply', source).then((result) => {
    diagnostics.value = result.diagnostics;
    outcome.value = result.applied ? 'Applied.' : 'Not applied; the last good patch plays on.';
  }, reportFailure);
}

async function write(source: Source, as?: string): Promise<void> {
  const saved = await request('editor.save', { ...source, as });
  forgetThumbnail(saved);
  editPatch(saved);
  outcome.value = 'Saved.';
  if (as) await request('library.rescan', {});
}

export function save(source: Source, askForName = false): void {
  request('editor.read', { patch: source.patch })
    .then(({ needsName, suggestedPath }) => {
      if (!needsName && !askForName) return write(source);
      const extension = suggestedPath.slice(suggestedPath.lastIndexOf('.') + 1).toLowerCase();
      const options = { title: 'Save the patch', extensions: [extension], suggestedPath };
      return choose({ mode: 'save', ...options }, ([path]) =>
        write(source, path.toLowerCase().endsWith(`.${extension}`) ? path : `${path}.${extension}`),
      );
    })
    .catch(reportFailure);
}

export function newPatch(dialect: 'fnp' | 'milk'): void {
  request('editor.new', { dialect }).then(editPatch, reportFailure);
}
