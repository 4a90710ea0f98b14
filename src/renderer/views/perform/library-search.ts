import type { LibraryFolder } from '../../../station/protocol/library';
import { patchName } from '../../names';

export const EVERYTHING = '';
export const FAVOURITES = '*';

export interface Searchable {
  patch: string;
  text: string;
}

/** Letter case and accents do not matter in a search. */
function folded(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

/** The patches of one source or of all, each under its name and the folders it is in. */
export function searchable(library: LibraryFolder[], source: string): Searchable[] {
  const all = new Map<string, Searchable>();
  for (const folder of library) {
    if (source !== EVERYTHING && source !== FAVOURITES && folder.source !== source) continue;
    for (const patch of folder.patches) {
      const within = patch.slice(folder.source.length) || patchName(patch);
      all.set(patch, { patch, text: folded(within) });
    }
  }
  return [...all.values()];
}

/** The patches that have every word of the query, in any order. */
export function search(patches: Searchable[], query: string): string[] {
  const words = folded(query).split(/\s+/);
  return patches
    .filter(({ text }) => words.every((word) => text.includes(word)))
    .map(({ patch }) => patch);
}
