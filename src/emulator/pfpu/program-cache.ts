/** Enough for the programs of several patches, as in a transition between them. */
const CAPACITY = 128;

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
export class ProgramCache<Entry> {
  private readonly entries = new Map<number, { words: Int32Array; entry: Entry }>();

  constructor(private readonly createEntry: () => Entry) {}

  lookUp(words: Int32Array): Entry {
    const { entries } = this;
    const key = hash(words);
    let found = entries.get(key);
    if (!found || !isSame(found.words, words))
      found = { words: words.slice(), entry: this.createEntry() };
    entries.delete(key);
    entries.set(key, found);
    if (entries.size > CAPACITY) {
      const [oldest] = entries.keys();
      entries.delete(oldest);
    }
    return found.entry;
  }
}
