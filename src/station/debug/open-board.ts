import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { restoreSnapshot } from '../../emulator/debug/snapshot';
import { Machine, type MachineOptions } from '../../emulator/machine';
import { bootBoard, type BootRequest } from '../boot/boot-board';
import { type ElfSymbol, isElf, parseElf } from '../boot/elf';
import { withFile } from '../boot/image-file';
import { namingFile } from '../file-error';
import { isSnapshotFile, readSnapshot } from './snapshot-file';

export interface BoardRequest extends BootRequest {
  /** ELF files that only lend their symbols. */
  readonly symbols?: readonly string[];
}

export interface OpenedBoard {
  readonly machine: Machine;
  /** Sorted by address. */
  readonly symbols: readonly ElfSymbol[];
  readonly isResumed: boolean;
}

/** A file that cannot be read is left for the loader of images to complain of. */
function holdsSnapshot(path: string): boolean {
  try {
    if (!statSync(path).isFile()) return false;
    const [file, start] = [openSync(path, 'r'), Buffer.alloc(16)];
    readSync(file, start);
    closeSync(file);
    return isSnapshotFile(start);
  } catch {
    return false;
  }
}

function readSymbols(path: string): readonly ElfSymbol[] {
  return withFile(path, (file) => {
    if (!isElf(file)) throw new Error('not an ELF file, so it has no symbols');
    return parseElf(file).symbols;
  });
}

function resume(path: string, request: BootRequest, options: MachineOptions): Machine {
  const { bios, rescue, flashFile, initrd, commandLine } = request;
  if (bios || rescue || flashFile || initrd || commandLine)
    throw new Error(
      `${path}: a snapshot holds the whole board, and takes no BIOS, flash or kernel`,
    );
  const snapshot = readSnapshot(path);
  const { engine, skipIdle, clock, model, textureCore } = options;
  const lacking = [
    clock === 'turbo' && snapshot.options.clock !== clock && 'the turbo clock',
    model === 'detailed' && snapshot.options.model !== model && 'the detailed model',
    textureCore && !snapshot.options.textureCore && 'the texture core',
  ].find(Boolean);
  if (lacking) throw new Error(`${path}: the snapshot is of a board without ${lacking}`);
  const machine = new Machine({ ...snapshot.options, engine, skipIdle });
  namingFile(path, () => restoreSnapshot(machine, snapshot));
  return machine;
}

/** A new machine at the image's first instruction or, if that is a snapshot, at its moment. */
export function openBoard(request: BoardRequest, options: MachineOptions): OpenedBoard {
  const symbols = (request.symbols ?? []).flatMap(readSymbols);
  const isResumed = request.image !== undefined && holdsSnapshot(request.image);
  const machine = isResumed ? resume(request.image, request, options) : new Machine(options);
  const own = isResumed ? [] : bootBoard(machine, request).symbols;
  return {
    machine,
    isResumed,
    symbols: [...own, ...symbols].sort((a, b) => a.address - b.address),
  };
}
