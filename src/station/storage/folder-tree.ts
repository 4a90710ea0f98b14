import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describeFileError } from '../file-error';
import { nameProblem } from './fat-directory';

export interface TreeEntry {
  readonly name: string;
  readonly path: string;
  readonly size: number;
  /** Only a folder has these. */
  readonly children?: readonly TreeEntry[];
}

const MAX_ENTRIES = 16_000;

/** What a folder holds, in a fixed order, without what a FAT volume cannot. Links are followed. */
export function readTree(root: string, warn: (message: string) => void): TreeEntry[] {
  let count = 0;
  const list = (folder: string, ancestors: readonly string[]): TreeEntry[] => {
    const taken = new Set<string>();
    const describe = (name: string, path: string): TreeEntry => {
      const stats = statSync(path);
      const problem = nameProblem(name);
      if (problem) throw new Error(problem);
      if (taken.has(name.toLowerCase())) throw new Error('another name differs only in case');
      taken.add(name.toLowerCase());
      if (stats.isFile()) return { name, path, size: stats.size };
      if (!stats.isDirectory()) throw new Error('not a plain file');
      const real = realpathSync(path);
      if (ancestors.includes(real)) throw new Error('a link to a folder that holds it');
      return { name, path, size: 0, children: list(path, [...ancestors, real]) };
    };
    return readdirSync(folder)
      .sort()
      .flatMap((name) => {
        const path = join(folder, name);
        if (++count > MAX_ENTRIES) return [];
        try {
          return [describe(name, path)];
        } catch (error) {
          warn(`${describeFileError(path, error)}; left off the card`);
          return [];
        }
      });
  };
  const tree = list(root, [realpathSync(root)]);
  if (count > MAX_ENTRIES) throw new Error(`more than the limit of ${MAX_ENTRIES} files`);
  return tree;
}
