import { mkdir, readdir, stat, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join, resolve, sep } from 'node:path';
import type { FolderListing } from '../../protocol/files';
import type { Service } from '../context';
import { openFiles } from '../open-files';

async function list(folder: string): Promise<FolderListing> {
  const entries: FolderListing['entries'] = [];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    if (entry.name.startsWith('.')) continue;
    const target = entry.isSymbolicLink()
      ? await stat(join(folder, entry.name)).catch(() => entry)
      : entry;
    entries.push({ name: entry.name, isFolder: target.isDirectory() });
  }
  entries.sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || a.name.localeCompare(b.name));
  const parent = dirname(folder);
  return { folder, parent: parent === folder ? null : parent, separator: sep, entries };
}

export const filesService: Service = (context) => {
  context.hub.handle({
    'files.open': ({ paths, insertAt }) =>
      openFiles(
        context,
        paths.map((path) => resolve(path)),
        insertAt,
      ),
    'files.list': ({ folder = homedir() }) => list(resolve(folder)),
    'files.upload': async ({ batch, path, append, bytes }) => {
      const folder = join(context.folders.dropped, batch);
      const file = join(folder, ...path);
      await mkdir(dirname(file), { recursive: true });
      await writeFile(file, bytes, { flag: append ? 'a' : 'wx' });
      return join(folder, path[0]);
    },
  });
};
