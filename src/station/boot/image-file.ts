import { readFileSync, statSync } from 'node:fs';
import { extname } from 'node:path';
import { hex32 } from '../../emulator/cpu/disassemble';
import { RESET_VECTOR } from '../../emulator/cpu/core';
import { FLASH_SIZE } from '../../emulator/devices/flash';
import { SDRAM_BASE } from '../../emulator/memory/bus';
import { SDRAM_SIZE } from '../../emulator/memory/layout';
import { describeFileError } from '../file-error';
import { isElf, parseElf, type Program } from './elf';
import { looksLikeFbi, unpackFbi } from './fbi';
import { foreignKind } from './foreign-files';
import { ImageError } from './image-error';

export type BootImage =
  { readonly kind: 'flash'; readonly bytes: Uint8Array } | ({ readonly kind: 'program' } & Program);

/** An ELF file with debugging information can be larger than the memory it loads into. */
const MAX_FILE_SIZE = 2 * SDRAM_SIZE;
const FLASH_EXTENSIONS = ['.flash', '.nor'];
const SHADOW = 0x8000_0000;

/** Hands a file's bytes to `use`, and names the file in any error. */
export function withFile<T>(path: string, use: (file: Buffer) => T): T {
  try {
    const stats = statSync(path);
    if (!stats.isFile())
      throw new ImageError(stats.isDirectory() ? 'a folder, not a file' : 'not a plain file');
    if (stats.size > MAX_FILE_SIZE)
      throw new ImageError(`larger than the limit of ${MAX_FILE_SIZE >> 20} MiB`);
    return use(readFileSync(path));
  } catch (error) {
    throw new ImageError(describeFileError(path, error), { cause: error });
  }
}

export function liesInFlash(address: number, size: number): boolean {
  return (address % SHADOW) + size <= FLASH_SIZE;
}

function liesInSdram(address: number, size: number): boolean {
  return address % SHADOW >= SDRAM_BASE && (address % SHADOW) + size <= SDRAM_BASE + SDRAM_SIZE;
}

/** Older linkers load the file's own headers, just below the program. */
function withoutHeaders(program: Program): Program {
  const segments = program.segments.map((segment) => {
    const skip = SDRAM_BASE - segment.address;
    if (
      skip <= 0 ||
      skip >= segment.bytes.length ||
      !isElf(Buffer.from(segment.bytes.subarray(0, 4)))
    )
      return segment;
    return { address: SDRAM_BASE, bytes: segment.bytes.subarray(skip), size: segment.size - skip };
  });
  return { ...program, segments };
}

function checkPlaces({ entry, segments }: Program): void {
  const fits = (address: number, size: number): boolean =>
    liesInSdram(address, size) || liesInFlash(address, size);
  for (const { address, size } of segments)
    if (!fits(address, size))
      throw new ImageError(
        `its ${size} bytes at ${hex32(address)} do not fit the board's SDRAM or flash`,
      );
  if (segments.reduce((total, { size }) => total + size, 0) > SDRAM_SIZE + FLASH_SIZE)
    throw new ImageError("its segments overlap, and add up to more than the board's memory");
  if (!fits(entry, 4))
    throw new ImageError(`its entry point ${hex32(entry)} is outside SDRAM and flash`);
}

function rawProgram(bytes: Uint8Array, address: number): Program {
  return { entry: address, segments: [{ address, bytes, size: bytes.length }], symbols: [] };
}

function parseFlash(bytes: Buffer): BootImage {
  if (bytes.length > FLASH_SIZE)
    throw new ImageError(`larger than the board's ${FLASH_SIZE >> 20} MiB of flash`);
  if (bytes.length <= RESET_VECTOR)
    throw new ImageError(
      `truncated: the flash image ends before the BIOS at ${hex32(RESET_VECTOR)}`,
    );
  return { kind: 'flash', bytes };
}

/** Tells the kinds apart by content first, and then by extension. */
export function parseImage(file: Buffer, name: string, rawAddress: number = SDRAM_BASE): BootImage {
  const extension = extname(name).toLowerCase();
  let program: Program;
  if (file.length === 0) throw new ImageError('the file is empty');
  if (isElf(file)) program = withoutHeaders(parseElf(file));
  else {
    const foreign = looksLikeFbi(file) ? undefined : foreignKind(file);
    if (foreign) throw new ImageError(`${foreign}, not a program for the board`);
    if (extension === '.elf') throw new ImageError('not an ELF file: its signature is missing');
    if (looksLikeFbi(file) || extension === '.fbi' || extension === '.fbiz')
      program = rawProgram(unpackFbi(file), SDRAM_BASE);
    else if (file.length === FLASH_SIZE || FLASH_EXTENSIONS.includes(extension))
      return parseFlash(file);
    else if (file.length < 4) throw new ImageError('truncated: shorter than one instruction');
    else program = rawProgram(file, rawAddress);
  }
  checkPlaces(program);
  return { kind: 'program', ...program };
}

export function readImage(path: string, rawAddress?: number): BootImage {
  return withFile(path, (file) => parseImage(file, path, rawAddress));
}
