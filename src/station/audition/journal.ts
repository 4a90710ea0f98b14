import { appendFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { writing } from '../render/pending-file';
import { type Finding, type Flags, flagsSchema } from './flags';

export const THUMBNAIL_FOLDER = 'thumbnails';
const VERSION = 1;

const lineSchema = z.object({
  version: z.literal(VERSION),
  /** A hash of all that the finding depends on. */
  key: z.string().regex(/^[0-9a-f]{1,64}$/),
  path: z.string(),
  flags: flagsSchema,
});

function parseLine(text: string): z.infer<typeof lineSchema> | undefined {
  try {
    return lineSchema.parse(JSON.parse(text));
  } catch {
    // A line that a crash tore: its preset is tried again.
    return undefined;
  }
}

/** What an audition has found so far, a line of JSON for each preset, kept as it goes. */
export class Journal {
  private readonly known = new Map<string, Flags>();
  private readonly file: string;

  constructor(private readonly folder: string) {
    this.file = join(folder, 'results.jsonl');
    writing(folder, () => mkdirSync(join(folder, THUMBNAIL_FOLDER), { recursive: true }));
    const text = existsSync(this.file) ? readFileSync(this.file, 'utf8') : '';
    for (const line of text.split('\n').map(parseLine))
      if (line) this.known.set(line.key, line.flags);
    this.append(text === '' || text.endsWith('\n') ? '' : '\n');
  }

  find(key: string, path: string): Finding | undefined {
    const flags = this.known.get(key);
    const thumbnail = `${key}.jpg`;
    if (!flags || !existsSync(join(this.folder, THUMBNAIL_FOLDER, thumbnail))) return undefined;
    return { path, flags, thumbnail };
  }

  add(key: string, path: string, flags: Flags, jpeg: Uint8Array): Finding {
    const thumbnail = `${key}.jpg`;
    const file = join(this.folder, THUMBNAIL_FOLDER, thumbnail);
    writing(file, () => writeFileSync(file, jpeg));
    this.append(`${JSON.stringify({ version: VERSION, key, path, flags })}\n`);
    this.known.set(key, flags);
    return { path, flags, thumbnail };
  }

  private append(text: string): void {
    writing(this.file, () => appendFileSync(this.file, text));
  }
}
