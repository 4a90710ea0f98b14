import { existsSync } from 'node:fs';
import { copyFile, mkdir } from 'node:fs/promises';
import { dirname, isAbsolute, join, relative } from 'node:path';
import { loadPatchText } from '../patch-file';

/** A patch names its images and models relative to itself, so a copy in another folder needs them too. */
export async function copyPatchAssets(text: string, from: string, to: string): Promise<void> {
  const { images, patch } = await loadPatchText(text, from);
  const models = patch?.models.flatMap(({ file }) => file ?? []) ?? [];
  for (const path of [...images.map((image) => image.path), ...models]) {
    const name = relative(dirname(from), path);
    const copy = join(dirname(to), name);
    // A stranger's patch may name any file, and must not plant it in the user's folders.
    const isAssetBelow =
      /\.(png|jpe?g|obj)$/i.test(name) && !name.startsWith('..') && !isAbsolute(name);
    if (!isAssetBelow || existsSync(copy)) continue;
    await mkdir(dirname(copy), { recursive: true });
    await copyFile(path, copy);
  }
}
