import { existsSync } from 'node:fs';
import { copyFile, mkdir } from 'node:fs/promises';
import { dirname, join, relative } from 'node:path';
import { loadPatchText } from '../patch-file';

/** A patch names its images relative to itself, so a copy in another folder needs them too. */
export async function copyPatchImages(text: string, from: string, to: string): Promise<void> {
  for (const { path } of (await loadPatchText(text, from)).images) {
    const name = relative(dirname(from), path);
    const copy = join(dirname(to), name);
    if (name.startsWith('..') || existsSync(copy)) continue;
    await mkdir(dirname(copy), { recursive: true });
    await copyFile(path, copy);
  }
}
