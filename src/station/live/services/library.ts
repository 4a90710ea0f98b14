import { existsSync } from 'node:fs';
import type { LibraryFolder } from '../../protocol/library';
import { BUILT_IN_FOLDER } from '../../show/patch-ref';
import type { Service } from '../context';
import { patchesUnder } from '../open-files';

async function scan(path: string, source: string, removable: boolean): Promise<LibraryFolder> {
  const patches = await patchesUnder(path).catch(() => null);
  return { source, removable, patches: patches ?? [], problem: patches ? null : 'cannot be read' };
}

/** Lists the built-in patches, the user's own, and the folders and files they have added. */
export const libraryService: Service = ({ hub, settings, folders }) => {
  let scans = new Map<string, Promise<LibraryFolder>>();

  async function publish(): Promise<void> {
    const own = existsSync(folders.patches) ? [folders.patches] : [];
    const paths = new Set([BUILT_IN_FOLDER, ...own, ...settings.value.library]);
    const before = scans;
    const current = (scans = new Map());
    for (const path of paths) {
      const source = path === BUILT_IN_FOLDER ? 'builtin:' : path;
      const removable = settings.value.library.includes(path);
      current.set(path, before.get(path) ?? scan(path, source, removable));
    }
    const library = await Promise.all(current.values());
    if (scans === current) hub.publish('library', library);
  }

  settings.watchField('library', () => void publish());
  hub.handle({
    'library.rescan': () => {
      scans.clear();
      return publish();
    },
  });
};
