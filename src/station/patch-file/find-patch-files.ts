import { readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { dialectOf } from '../../patch/compile';

const isFolder = (path: string): Promise<boolean> =>
  stat(path).then(
    (status) => status.isDirectory(),
    () => false,
  );

/**
 * Every .fnp and .milk file in a folder and below it, in the order of their paths. Links are
 * followed, each folder once. Hidden names, such as the "._" twins from macOS, are left out.
 */
export async function findPatchFiles(folder: string): Promise<string[]> {
  const files: string[] = [];
  const visited = new Set<string>();
  const visit = async (path: string): Promise<void> => {
    const real = await realpath(path);
    if (visited.has(real)) return;
    visited.add(real);
    for (const entry of await readdir(path, { withFileTypes: true })) {
      if (entry.name.startsWith('.')) continue;
      const child = join(path, entry.name);
      if (entry.isDirectory() || (entry.isSymbolicLink() && (await isFolder(child))))
        await visit(child);
      else if (dialectOf(entry.name)) files.push(child);
    }
  };
  await visit(folder);
  return files.sort();
}
