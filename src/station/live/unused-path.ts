import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** "name.ext" in a folder, or the first of "name 2.ext", "name 3.ext"... that is free. */
export function unusedPath(
  folder: string,
  name: string,
  extension: string,
  isTaken: (path: string) => boolean = existsSync,
): string {
  for (let count = 1; ; count++) {
    const path = join(folder, `${name}${count === 1 ? '' : ` ${count}`}${extension}`);
    if (!isTaken(path)) return path;
  }
}

export function timeForFileName(): string {
  // Swedish dates read 2024-12-31 23:59:59, in local time.
  return new Date().toLocaleString('sv').replaceAll(':', '.');
}
