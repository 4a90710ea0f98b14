import { dirname, resolve } from 'node:path';
import { importPer } from './per-import';
import { absolutePath, portablePath } from './patch-ref';
import { mapPatches, showSchema } from './show';
import type { Show } from './show';
import {
  formatVersioned,
  parseVersioned,
  readStoredText,
  StoredFileError,
  writeAtomically,
} from './versioned-json';
import type { JsonFormat } from './versioned-json';

export const SHOW_EXTENSION = '.mistshow';

const FORMAT: JsonFormat<Show> = {
  name: 'mistdeck-show',
  title: 'show',
  version: 1,
  schema: showSchema,
};

export interface LoadedShow {
  show: Show;
  /** What an import had to leave out, each with its file and line. */
  warnings: string[];
}

export function isPerPath(path: string): boolean {
  return /\.per$/i.test(path);
}

export function isShowPath(path: string): boolean {
  return path.toLowerCase().endsWith(SHOW_EXTENSION) || isPerPath(path);
}

function mapPaths(show: Show, convert: (path: string) => string): Show {
  const [music, midiFile] = [show.music, show.midiFile].map((path) => path && convert(path));
  return { ...mapPatches(show, convert), music, midiFile };
}

export function parseShow(text: string, path: string): Show {
  const folder = dirname(resolve(path));
  return mapPaths(parseVersioned(FORMAT, text, path), (file) => absolutePath(file, folder));
}

export function formatShow(show: Show, path: string): string {
  const folder = dirname(resolve(path));
  return formatVersioned(
    FORMAT,
    mapPaths(show, (file) => portablePath(file, folder)),
  );
}

/** Reads a show, or imports a Flickernoise performance. Missing patches are no obstacle. */
export async function loadShow(path: string): Promise<LoadedShow> {
  const text = await readStoredText(path);
  return isPerPath(path) ? importPer(text, path) : { show: parseShow(text, path), warnings: [] };
}

/** Writes a show atomically. It refuses to replace anything but a show that it can read whole. */
export async function saveShow(path: string, show: Show): Promise<void> {
  try {
    const existing = await readStoredText(path);
    if (existing !== '') parseShow(existing, path);
  } catch (error) {
    if (!(error instanceof StoredFileError)) throw error;
    if (error.reason !== 'missing')
      throw new StoredFileError(error.reason, `${error.message}. It was not overwritten.`);
  }
  await writeAtomically(path, formatShow(show, path));
}
