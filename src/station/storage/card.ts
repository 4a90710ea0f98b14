import { closeSync, openSync, readSync, statSync, writeSync } from 'node:fs';
import { MAX_BLOCKS } from '../../emulator/devices/memory-card/card-registers';
import { BLOCK_SIZE, type Disk } from '../../emulator/devices/memory-card/disk';
import { namingFile } from '../file-error';
import { folderDisk } from './folder-disk';

export interface Card {
  readonly disk: Disk;
  /** Things to tell the user about a card that works all the same. Each names its file. */
  readonly warnings: readonly string[];
  close(): void;
}

function movesWholeBlock(move: () => number): boolean {
  try {
    return move() === BLOCK_SIZE;
  } catch {
    return false;
  }
}

function openImage(path: string, size: number): Card {
  if (size === 0 || size % BLOCK_SIZE)
    throw new Error(`not a disk image: ${size} bytes are not whole blocks of ${BLOCK_SIZE}`);
  if (size / BLOCK_SIZE > MAX_BLOCKS) throw new Error('larger than the largest card, 2 TiB');
  const warnings: string[] = [];
  let file: number;
  try {
    file = openSync(path, 'r+');
  } catch {
    file = openSync(path, 'r');
    warnings.push(`${path}: read-only, so the board's writes to the card will fail`);
  }
  const disk: Disk = {
    blockCount: size / BLOCK_SIZE,
    read(block) {
      const bytes = new Uint8Array(BLOCK_SIZE);
      const read = (): number => readSync(file, bytes, 0, BLOCK_SIZE, block * BLOCK_SIZE);
      return movesWholeBlock(read) ? bytes : undefined;
    },
    write: (block, bytes) =>
      movesWholeBlock(() => writeSync(file, bytes, 0, BLOCK_SIZE, block * BLOCK_SIZE)),
  };
  return { disk, warnings, close: () => closeSync(file) };
}

/** A disk image, which the guest's writes change, or a folder, which they never do. */
export function openCard(path: string): Card {
  return namingFile(path, () => {
    const stats = statSync(path);
    if (stats.isFile()) return openImage(path, stats.size);
    if (!stats.isDirectory()) throw new Error('neither a disk image nor a folder');
    const warnings: string[] = [];
    return { disk: folderDisk(path, (text) => warnings.push(text)), warnings, close: () => {} };
  });
}
