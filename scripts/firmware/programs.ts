import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { listFiles, ROOT } from '../build/source-hash';

/** Paths are relative to the project's root. */
export interface Program {
  /** Such as `bios` or `examples/hello`. */
  readonly name: string;
  readonly sources: readonly string[];
  readonly linkerScript: string;
}

const DEFAULT_LINKER_SCRIPT = 'firmware/lib/program.ld';
export const IMAGE_FOLDER = 'assets/firmware';

export const imagePath = (program: Program): string => `${IMAGE_FOLDER}/${program.name}.bin`;
export const elfPath = (program: Program): string => `firmware/build/${program.name}.elf`;

export function sourcesUnder(path: string): string[] {
  return listFiles(path).filter((file) => /\.[cS]$/.test(file));
}

function entries(folder: string): string[] {
  return readdirSync(join(ROOT, folder))
    .sort()
    .map((name) => `${folder}/${name}`);
}

/** A program is one C file, or a folder of sources that may bring its own `link.ld`. */
export function programAt(path: string): Program {
  const ownScript = `${path}/link.ld`;
  return {
    name: path.replace(/^firmware\//, '').replace(/\.c$/, ''),
    sources: sourcesUnder(path),
    linkerScript: existsSync(join(ROOT, ownScript)) ? ownScript : DEFAULT_LINKER_SCRIPT,
  };
}

/** Each folder of `firmware` but the SDK's own is a program, and so is each example. */
export function listPrograms(): Program[] {
  return entries('firmware')
    .filter((path) => !/\/(build|include|lib)$/.test(path))
    .flatMap((path) => (path === 'firmware/examples' ? entries(path) : [path]))
    .map(programAt)
    .filter((program) => program.sources.length > 0);
}
