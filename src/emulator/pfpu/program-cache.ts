/** Enough for the programs of several patches, as in a transition between them. */
const CAPACITY = 128;

interface Entry<Compiled> {
  readonly words: Int32Array;
  vertices: number;
  compiled?: Compiled;
}

function hash(words: Int32Array): number {
  let result = 0;
  for (let at = 0; at < words.length; at++)
    result = (Math.imul(result, 0x0100_0193) + words[at]) | 0;
  return result;
}

function isSame(a: Int32Array, b: Int32Array): boolean {
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return a.length === b.length;
}

/** Finds programs by their content, and forgets the least recently used. */
export class ProgramCache<Compiled> {
  private readonly entries = new Map<number, Entry<Compiled>>();

  /** A program is compiled once it has been asked to run `hotVertices` in all. */
  constructor(private readonly hotVertices: number) {}

  lookUp(words: Int32Array, vertices: number, compile: () => Compiled): Compiled | undefined {
    const { entries } = this;
    const key = hash(words);
    let entry = entries.get(key);
    if (!entry || !isSame(entry.words, words)) entry = { words: words.slice(), vertices: 0 };
    entries.delete(key);
    entries.set(key, entry);
    const [oldest] = entries.keys();
    if (entries.size > CAPACITY) entries.delete(oldest);

    entry.vertices += vertices;
    if (entry.vertices >= this.hotVertices) entry.compiled ??= compile();
    return entry.compiled;
  }
}
