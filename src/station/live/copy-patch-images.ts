import { existsSync } from 'node:fs';
import { copyFile, mkdir } from 'node:fs/promises';
import { dirname, isAbsolute, join, relative } from 'node:path';
import { loadPatchText } from '../patch-file';

/** A patch names its images relative to itself, so a copy in another folder needs them too. */
export async function copyPatchImages(text: string, from: string, to: string): Promise<void> {
  for (const { path } of (await loadPatchText(text, from)).images) {
    const name = relative(dirname(from), path);
    const copy = join(dirname(to), name);
    // A stranger's patch may name any file, and must not plant it in the user's folders.
    const isImageBelow =
      /\.(png|jpe?g)$/i.test(name) && !name.startsWith('..') && !isAbsolute(name);
    if (!isImageBelow || existsSync(copy)) continue;
    await mkdir(dirname(copy), { recursive: true });
    await copyFile(path, copy);
  }
}
