import { ImageError } from './image-error';

export interface Segment {
  readonly address: number;
  readonly bytes: Uint8Array;
  /** In memory, where zeros follow the bytes. */
  readonly size: number;
}

export interface ElfSymbol {
  readonly name: string;
  readonly address: number;
  readonly size: number;
  readonly isCode: boolean;
}

export interface Program {
  readonly entry: number;
  readonly segments: readonly Segment[];
  readonly symbols: readonly ElfSymbol[];
}

const HEADER_SIZE = 52;
/** The official number, and the one that older toolchains used. */
const LM32 = [138, 0x666];
const OTHER_CPUS: Record<number, string> = {
  3: 'x86',
  8: 'MIPS',
  20: 'PowerPC',
  40: 'ARM',
  62: 'x86-64',
  83: 'AVR',
  183: 'AArch64',
  243: 'RISC-V',
};
const EXECUTABLE = 2;
const LOADABLE = 1;
const SYMBOL_TABLE = 2;
const EXECUTABLE_SECTION = 4;
const [PROGRAM_HEADER_SIZE, SECTION_HEADER_SIZE, SYMBOL_SIZE] = [32, 40, 16];
/** Symbol types above this are sections and files. */
const FUNCTION = 2;
const MAX_NAME = 512;

export function isElf(file: Buffer): boolean {
  return file.toString('latin1', 0, 4) === '\x7fELF';
}

function slice(file: Buffer, offset: number, length: number, what: string): Buffer {
  if (offset + length <= file.length) return file.subarray(offset, offset + length);
  throw new ImageError(
    `truncated: ${what} ends at byte ${offset + length}, but the file has ${file.length}`,
  );
}

function checkTarget(header: Buffer): void {
  const bigEndian = header[5] === 2;
  const cpu = bigEndian ? header.readUInt16BE(18) : header.readUInt16LE(18);
  if (!LM32.includes(cpu) || !bigEndian || header[4] !== 1)
    throw new ImageError(
      `an ELF file for another CPU (${OTHER_CPUS[cpu] ?? `machine ${cpu}`}), not for the LM32`,
    );
  if (header.readUInt16BE(16) !== EXECUTABLE)
    throw new ImageError('an ELF object or library, not a linked program');
}

function readSegments(file: Buffer): Segment[] {
  const count = file.readUInt16BE(44);
  const table = slice(
    file,
    file.readUInt32BE(28),
    count * PROGRAM_HEADER_SIZE,
    'the segment table',
  );
  const segments: Segment[] = [];
  for (let index = 0; index < count; index++) {
    const field = (at: number): number => table.readUInt32BE(index * PROGRAM_HEADER_SIZE + at);
    const [offset, runsAt, address, stored] = [field(4), field(8), field(12), field(16)];
    // Zeros belong where the segment runs; start-up code clears them if it is loaded elsewhere.
    const size = runsAt === address ? Math.max(stored, field(20)) : stored;
    if (field(0) !== LOADABLE || size === 0) continue;
    const bytes = stored ? slice(file, offset, stored, `segment ${index}`) : new Uint8Array();
    segments.push({ address, bytes, size });
  }
  if (segments.length === 0) throw new ImageError('an ELF file with nothing to load');
  return segments;
}

function readSymbols(file: Buffer): ElfSymbol[] {
  const count = file.readUInt16BE(48);
  const table = slice(
    file,
    file.readUInt32BE(32),
    count * SECTION_HEADER_SIZE,
    'the section table',
  );
  const field = (section: number, at: number): number =>
    section < count ? table.readUInt32BE(section * SECTION_HEADER_SIZE + at) : 0;
  const contents = (section: number): Buffer =>
    slice(file, field(section, 16), field(section, 20), `section ${section}`);

  let section = 0;
  while (section < count && field(section, 4) !== SYMBOL_TABLE) section++;
  const [entries, names] = [contents(section), contents(field(section, 24))];
  const symbols: ElfSymbol[] = [];
  for (let at = 0; at + SYMBOL_SIZE <= entries.length; at += SYMBOL_SIZE) {
    const nameAt = entries.readUInt32BE(at);
    const text = names.subarray(nameAt, nameAt + MAX_NAME);
    const name = text.toString('utf8', 0, Math.max(0, text.indexOf(0)));
    const home = entries.readUInt16BE(at + 14);
    if (!name || home === 0 || (entries[at + 12] & 15) > FUNCTION) continue;
    const [address, size] = [entries.readUInt32BE(at + 4), entries.readUInt32BE(at + 8)];
    symbols.push({ name, address, size, isCode: (field(home, 8) & EXECUTABLE_SECTION) !== 0 });
  }
  return symbols.sort((a, b) => a.address - b.address);
}

export function parseElf(file: Buffer): Program {
  checkTarget(slice(file, 0, HEADER_SIZE, 'the ELF header'));
  return { entry: file.readUInt32BE(24), segments: readSegments(file), symbols: readSymbols(file) };
}
