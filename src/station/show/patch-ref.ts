import { existsSync } from 'node:fs';
import { basename, extname, relative, resolve, sep } from 'node:path';
import { assetPath } from '../package-info';

/**
 * Names a patch: `builtin:NAME.fnp`, or a path. Paths are absolute in memory and relative in a
 * show's file; built-in patches go by name, since they move with the installation.
 */
export type PatchRef = string;

const BUILT_IN = 'builtin:';
export const BUILT_IN_FOLDER: string = assetPath('patches');

export function isBuiltIn(ref: PatchRef): boolean {
  return ref.startsWith(BUILT_IN);
}

export function isPatchPath(path: string): boolean {
  return /\.(fnp|milk)$/i.test(path);
}

export function patchPath(ref: PatchRef): string {
  return isBuiltIn(ref) ? resolve(BUILT_IN_FOLDER, basename(ref.slice(BUILT_IN.length))) : ref;
}

export function patchRef(path: string): PatchRef {
  const absolute = resolve(path);
  const name = relative(BUILT_IN_FOLDER, absolute);
  return name === basename(absolute) ? BUILT_IN + name : absolute;
}

export function patchName(ref: PatchRef): string {
  return basename(patchPath(ref), extname(ref));
}

/** A path as a show's file holds it: relative where it can be, with forward slashes. */
export function portablePath(path: string, folder: string): string {
  return isBuiltIn(path) ? path : relative(folder, path).split(sep).join('/') || '.';
}

export function absolutePath(path: string, folder: string): string {
  if (isBuiltIn(path)) return path;
  // A backslash is Windows's separator, unless a file here really has one in its name.
  const literal = resolve(folder, path);
  return !path.includes('\\') || existsSync(literal)
    ? literal
    : resolve(folder, path.replaceAll('\\', '/'));
}
