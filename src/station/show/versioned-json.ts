// The envelope of every JSON file that the station keeps: a format's name and its version.
import { mkdir, readFile, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import type { z } from 'zod';
import { quote } from '../../patch/diagnostics';
import { decodeText } from '../decode-text';
import { errorMessage } from '../error-message';

const MAX_BYTES = 32 << 20;
const MAX_NESTING = 64;
/** Finding a mistake takes about 20 parses of the text before it. */
const MAX_SEARCHED = 1 << 20;
const STRAY_TOKEN = /^Unexpected token '.'/s;

export interface JsonFormat<T> {
  /** The value of the file's "format" key. */
  name: string;
  /** What users call it. */
  title: string;
  version: number;
  schema: z.ZodType<T>;
}

export class StoredFileError extends Error {
  constructor(
    readonly reason: 'missing' | 'unreadable' | 'damaged' | 'newer',
    message: string,
  ) {
    super(message);
  }
}

export async function readStoredText(path: string): Promise<string> {
  try {
    const info = await stat(path);
    if (!info.isFile()) throw new Error('not a file');
    if (info.size > MAX_BYTES) throw new Error(`larger than ${MAX_BYTES >> 20} MiB`);
    return decodeText(await readFile(path));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT')
      throw new StoredFileError('missing', `${path}: no such file`);
    throw new StoredFileError('unreadable', `${path}: ${errorMessage(error)}`);
  }
}

function hasStrayToken(text: string): boolean {
  try {
    JSON.parse(text);
    return false;
  } catch (error) {
    return STRAY_TOKEN.test(errorMessage(error));
  }
}

/** For a stray token, such as a comment or a comma before "]", V8 gives no position. */
function findStrayToken(text: string): number | undefined {
  let [good, bad] = [0, Math.min(text.length, MAX_SEARCHED)];
  if (!hasStrayToken(text.slice(0, bad))) return undefined;
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (hasStrayToken(text.slice(0, middle))) bad = middle;
    else good = middle;
  }
  return good;
}

function describeMistake(text: string, message: string): { cause: string; position?: number } {
  const stray = findStrayToken(text);
  if (stray !== undefined) return { cause: `unexpected ${quote(text[stray])}`, position: stray };
  const stated = /position (\d+)/.exec(message)?.[1];
  if (stated) return { cause: message, position: Number(stated) };
  return { cause: message, position: /end of/.test(message) ? text.length : undefined };
}

function parseJson(text: string, path: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { cause, position } = describeMistake(text, errorMessage(error));
    const lines = text.slice(0, position).split('\n');
    const place =
      position === undefined ? '' : `:${lines.length}:${lines[lines.length - 1].length + 1}`;
    throw new StoredFileError('damaged', `${path}${place}: damaged: ${cause}`);
  }
}

/** Unknown fields are kept, and one that is nested too deep could not be written again. */
function nestsWithin(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return true;
  return depth > 0 && Object.values(value).every((inner) => nestsWithin(inner, depth - 1));
}

export function parseVersioned<T>(format: JsonFormat<T>, text: string, path: string): T {
  const json = parseJson(text, path);
  const { format: name, version, ...content } = Object(json) as Record<string, unknown>;
  if (name !== format.name)
    throw new StoredFileError('damaged', `${path}: not a Mistdeck ${format.title}`);
  if (!Number.isInteger(version) || Number(version) < 1)
    throw new StoredFileError('damaged', `${path}: at version: expected a number, such as 1`);
  if (Number(version) > format.version) {
    const versions = `version ${version}; this one reads up to ${format.version}`;
    throw new StoredFileError('newer', `${path}: written by a newer Mistdeck (${versions})`);
  }
  if (!nestsWithin(content, MAX_NESTING))
    throw new StoredFileError('damaged', `${path}: nested more than ${MAX_NESTING} deep`);
  const parsed = format.schema.safeParse(content);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  throw new StoredFileError('damaged', `${path}: at ${issue.path.join('.')}: ${issue.message}`);
}

export function formatVersioned<T extends object>(format: JsonFormat<T>, content: T): string {
  const json = { format: format.name, version: format.version, ...content };
  return `${JSON.stringify(json, null, 2)}\n`;
}

/** Leaves either the old file or the new one, whenever the power fails. */
export async function writeAtomically(path: string, content: string | Buffer): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  await writeFileAtomic(path, content);
}
