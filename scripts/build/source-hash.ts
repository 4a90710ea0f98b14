import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

export const ROOT: string = join(__dirname, '..', '..');

/** The files at or under a path, relative to the project's root, in a fixed order. */
export function listFiles(path: string): string[] {
  if (!statSync(join(ROOT, path)).isDirectory()) return [path];
  return readdirSync(join(ROOT, path))
    .filter((name) => !name.startsWith('.') && !name.endsWith('.generated.ts'))
    .sort()
    .flatMap((name) => listFiles(`${path}/${name}`));
}

/** One hash over the names and contents of the files at or under these paths. */
export function hashFiles(paths: readonly string[]): string {
  const hash = createHash('sha256');
  for (const file of paths.flatMap(listFiles))
    hash.update(`${file}\0`).update(readFileSync(join(ROOT, file)));
  return hash.digest('hex');
}
