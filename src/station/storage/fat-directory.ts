// The entries of a FAT folder, with long names.

export const ENTRY_SIZE = 32;

const FOLDER = 0x10;
const ARCHIVE = 0x20;
const LONG_NAME = 0x0f;
const LAST_PART = 0x40;
/** Where each of its letters lies in a long name's entry. */
const LETTER_OFFSETS = [1, 3, 5, 7, 9, 14, 16, 18, 20, 22, 24, 28, 30];
/** 1 January 2012. One date for all files lets the same files give the same card. */
const DATE = ((2012 - 1980) << 9) | (1 << 5) | 1;
const NOT_IN_SHORT_NAMES = /[^A-Z0-9!#$%&'()@^_`{}~-]/g;

export interface DirectoryItem {
  readonly name: string;
  readonly isFolder: boolean;
  readonly cluster: number;
  readonly size: number;
}

export function nameProblem(name: string): string | undefined {
  const isBarred = (letter: string): boolean => letter < ' ' || '"*:<>?\\|'.includes(letter);
  return [...name].some(isBarred) || /[. ]$/.test(name) ? 'FAT cannot hold this name' : undefined;
}

/** An upper bound on the bytes that a folder with these names takes. */
export function directorySize(names: readonly string[]): number {
  const entries = (name: string): number => 1 + Math.ceil(name.length / LETTER_OFFSETS.length);
  return ENTRY_SIZE * names.reduce((sum, name) => sum + entries(name), 3);
}

function split(name: string): [stem: string, extension: string] {
  const dot = name.lastIndexOf('.');
  return dot > 0 ? [name.slice(0, dot), name.slice(dot + 1)] : [name, ''];
}

/** Eleven letters for each name. One that fits keeps its spelling; the others get a number. */
function shortNames(names: readonly string[]): string[] {
  const pad = (stem: string, extension: string): string => stem.padEnd(8) + extension.padEnd(3);
  const parts = names.map((name) => split(name.replace(/[a-z]/g, (low) => low.toUpperCase())));
  const plain = parts.map(([stem, extension]) =>
    stem.length <= 8 && extension.length <= 3 && (stem + extension).search(NOT_IN_SHORT_NAMES) < 0
      ? pad(stem, extension)
      : undefined,
  );
  const taken = new Set(plain);
  const lastNumbers = new Map<string, number>();
  return parts.map((both, index) => {
    if (plain[index]) return plain[index];
    const [stem, extension] = both.map((part) =>
      part.replace(/[. ]/g, '').replace(NOT_IN_SHORT_NAMES, '_'),
    );
    const family = pad(stem.slice(0, 6), extension.slice(0, 3));
    for (let number = (lastNumbers.get(family) ?? 0) + 1; ; number++) {
      const tail = `~${number}`;
      const name = pad(stem.slice(0, 8 - tail.length) + tail, extension.slice(0, 3));
      if (taken.has(name)) continue;
      taken.add(name);
      lastNumbers.set(family, number);
      return name;
    }
  });
}

function shortEntry(
  name: string,
  { isFolder, cluster, size }: Omit<DirectoryItem, 'name'>,
): Buffer {
  const entry = Buffer.alloc(ENTRY_SIZE);
  entry.write(name.padEnd(11), 'latin1');
  entry[11] = isFolder ? FOLDER : ARCHIVE;
  for (const at of [16, 18, 24]) entry.writeUInt16LE(DATE, at);
  entry.writeUInt16LE(cluster, 26);
  entry.writeUInt32LE(size, 28);
  return entry;
}

function longEntries(name: string, short: Buffer): Buffer[] {
  const checksum = short
    .subarray(0, 11)
    .reduce((sum, byte) => (((sum & 1) << 7) + (sum >> 1) + byte) & 0xff, 0);
  const count = Math.ceil(name.length / LETTER_OFFSETS.length);
  return Array.from({ length: count }, (_, part) => {
    const entry = Buffer.alloc(ENTRY_SIZE);
    entry[0] = (part + 1) | (part === count - 1 ? LAST_PART : 0);
    entry[11] = LONG_NAME;
    entry[13] = checksum;
    LETTER_OFFSETS.forEach((offset, index) => {
      const at = part * LETTER_OFFSETS.length + index;
      entry.writeUInt16LE(at > name.length ? 0xffff : name.charCodeAt(at) || 0, offset);
    });
    return entry;
  }).reverse();
}

/** The top folder has cluster 0, and no entries for itself and its parent. */
export function encodeDirectory(
  items: readonly DirectoryItem[],
  cluster: number,
  parentCluster: number,
): Buffer {
  const names = shortNames(items.map(({ name }) => name));
  const links = [
    shortEntry('.', { isFolder: true, cluster, size: 0 }),
    shortEntry('..', { isFolder: true, cluster: parentCluster, size: 0 }),
  ];
  return Buffer.concat([
    ...(cluster ? links : []),
    ...items.flatMap((item, index) => {
      const short = shortEntry(names[index], item);
      return [...longEntries(item.name, short), short];
    }),
  ]);
}
