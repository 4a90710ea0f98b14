import { closeSync, openSync, readSync } from 'node:fs';
import { BLOCK_SIZE, type Disk } from '../../emulator/devices/memory-card/disk';
import { directorySize, encodeDirectory } from './fat-directory';
import { CLUSTER_SIZES, CLUSTERS, FatVolume } from './fat-volume';
import { readTree, type TreeEntry } from './folder-tree';

/** A file's place on the card. */
interface Extent {
  readonly block: number;
  readonly file: TreeEntry;
}

const namesOf = (entries: readonly TreeEntry[]): string[] => entries.map(({ name }) => name);

const bytesOnCard = ({ children, size }: TreeEntry): number =>
  children ? directorySize(namesOf(children)) : size;

function clustersFor(entries: readonly TreeEntry[], clusterBlocks: number): number {
  const own = (entry: TreeEntry): number =>
    Math.ceil(bytesOnCard(entry) / (clusterBlocks * BLOCK_SIZE));
  return entries.reduce(
    (sum, entry) => sum + own(entry) + clustersFor(entry.children ?? [], clusterBlocks),
    0,
  );
}

/** The smallest card that is at most half full, or else the largest. */
function chooseClusterSize(tree: readonly TreeEntry[]): number {
  const largest = Math.max(...CLUSTER_SIZES);
  if (clustersFor(tree, largest) > CLUSTERS) throw new Error('too large for a card of 2 GB');
  return CLUSTER_SIZES.find((size) => 2 * clustersFor(tree, size) <= CLUSTERS) ?? largest;
}

function readFileBlock({ block: first, file }: Extent, block: number): Uint8Array | undefined {
  const bytes = new Uint8Array(BLOCK_SIZE);
  const offset = (block - first) * BLOCK_SIZE;
  const length = Math.min(BLOCK_SIZE, file.size - offset);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file.path, 'r');
    return readSync(descriptor, bytes, 0, length, offset) === length ? bytes : undefined;
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** A FAT16 card with a folder's files, read as the guest asks. What it writes stays in memory. */
export function folderDisk(folder: string, warn: (message: string) => void): Disk {
  const tree = readTree(folder, warn);
  const volume = new FatVolume(chooseClusterSize(tree), directorySize(namesOf(tree)));
  const blocks = new Map<number, Uint8Array>();
  const extents: Extent[] = [];

  const store = (first: number, bytes: Buffer): void => {
    for (let at = 0; at < bytes.length; at += BLOCK_SIZE)
      blocks.set(first + at / BLOCK_SIZE, Buffer.concat([bytes.subarray(at)], BLOCK_SIZE));
  };
  const place = (entries: readonly TreeEntry[], own: number, parent: number): void => {
    const items = entries.map((entry) => {
      const cluster = volume.allocate(bytesOnCard(entry));
      if (entry.children) place(entry.children, cluster, own);
      else if (cluster) extents.push({ block: volume.blockOf(cluster), file: entry });
      return { name: entry.name, isFolder: Boolean(entry.children), cluster, size: entry.size };
    });
    store(own ? volume.blockOf(own) : volume.root, encodeDirectory(items, own, parent));
  };
  place(tree, 0, 0);
  for (const [block, bytes] of volume.headers()) store(block, bytes);
  for (const block of volume.tables) store(block, volume.table);

  return {
    blockCount: volume.blockCount,
    read(block) {
      const held = blocks.get(block);
      if (held) return held;
      const extent = extents.find(
        ({ block: first, file }) => block >= first && (block - first) * BLOCK_SIZE < file.size,
      );
      return extent ? readFileBlock(extent, block) : new Uint8Array(BLOCK_SIZE);
    },
    write(block, bytes) {
      blocks.set(block, Uint8Array.from(bytes));
      return true;
    },
  };
}
