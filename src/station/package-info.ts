import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

function findPackageRoot(folder: string): string {
  if (existsSync(join(folder, 'package.json'))) return folder;
  if (dirname(folder) === folder) throw new Error("Mistdeck's package.json is missing");
  return findPackageRoot(dirname(folder));
}

/** The folder that holds `assets` and `dist`, whether this code runs bundled or from source. */
export const packageRoot: string = findPackageRoot(__dirname);

export const { version, description } = JSON.parse(
  readFileSync(join(packageRoot, 'package.json'), 'utf8'),
) as { version: string; description: string };

export function assetPath(...parts: string[]): string {
  return join(packageRoot, 'assets', ...parts);
}
