// A stamp lists the files that went into an image, and the image, each with a hash of its contents.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { ROOT } from '../build/source-hash';
import { IMAGE_FOLDER, imagePath, type Program } from './programs';

/** What decides the compiler and its options. */
export const BUILD_SETTINGS: readonly string[] = [
  'scripts/build-toolchain.sh',
  'scripts/firmware/flags.ts',
];

const HASH_LENGTH = 16;

export const stampPath = (program: Program): string => `${IMAGE_FOLDER}/${program.name}.stamp`;

function hashOf(file: string): string | undefined {
  const path = resolve(ROOT, file);
  if (!existsSync(path)) return undefined;
  return createHash('sha256').update(readFileSync(path)).digest('hex').slice(0, HASH_LENGTH);
}

export function writeStamp(stamp: string, files: readonly string[]): void {
  const lines = [...new Set(files)].sort().map((file) => `${hashOf(file)} ${file}\n`);
  writeFileSync(resolve(ROOT, stamp), lines.join(''));
}

/** The files of a stamp with their hashes; empty if there is no stamp. */
export function readStamp(stamp: string): Map<string, string> {
  const path = resolve(ROOT, stamp);
  const lines = existsSync(path) ? readFileSync(path, 'utf8').split('\n').filter(Boolean) : [];
  return new Map(lines.map((line) => [line.slice(HASH_LENGTH + 1), line.slice(0, HASH_LENGTH)]));
}

/** Files that differ from the stamp, or that it should list and does not. */
export function changedFiles(stamp: string, required: readonly string[]): string[] {
  const hashes = readStamp(stamp);
  return [...new Set([...required, ...hashes.keys()])].filter(
    (file) => !hashes.has(file) || hashes.get(file) !== hashOf(file),
  );
}

/** Empty if the committed image is up to date. Needs no toolchain. */
export function changedSinceBuild(program: Program): string[] {
  return changedFiles(stampPath(program), [
    ...BUILD_SETTINGS,
    ...program.sources,
    program.linkerScript,
    imagePath(program),
  ]);
}
