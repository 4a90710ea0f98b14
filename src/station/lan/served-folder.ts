import { readFileSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import { SDRAM_SIZE } from '../../emulator/memory/layout';
import type { FileSource } from './tftp';

/** Serves the plain files inside a folder. The guest names them, so nothing may lead out of it. */
export function servedFolder(folder: string): FileSource {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new Error(`${folder}: not a folder`);
  const root = realpathSync(folder);
  return (name) => {
    try {
      const path = realpathSync(join(root, name));
      const within = relative(root, path);
      if (within.split(sep)[0] === '..' || isAbsolute(within)) return undefined;
      const stats = statSync(path);
      return stats.isFile() && stats.size <= SDRAM_SIZE ? readFileSync(path) : undefined;
    } catch {
      return undefined;
    }
  };
}
