// Addresses as a person writes them.
import { hex32 } from '../../emulator/cpu/disassemble';
import { CPU_REGISTERS, readCpuRegister } from '../../emulator/debug/inspect';
import { DEVICES } from '../../emulator/debug/register-names';
import type { ElfSymbol } from '../boot/elf';
import { symbolAt } from '../boot/symbols';
import type { OpenedBoard } from '../debug/open-board';

/** Such as `main+0x24`, or the bare number where there is no symbol. */
export function placeOf(symbols: readonly ElfSymbol[], address: number): string {
  const symbol = symbolAt(symbols, address);
  if (!symbol) return hex32(address);
  const offset = address - symbol.address;
  return offset ? `${symbol.name}+0x${offset.toString(16)}` : symbol.name;
}

function baseOf({ machine, symbols }: OpenedBoard, word: string): number | undefined {
  const isWord = (name: string): boolean => name.toLowerCase() === word.toLowerCase();
  const symbol = symbols.find(({ name }) => name === word);
  const register = CPU_REGISTERS.findIndex((name) => isWord(name) || isWord(`$${name}`));
  if (symbol) return symbol.address;
  if (register >= 0) return readCpuRegister(machine, register);
  if (/^(0x)?[\da-f]{1,8}$/i.test(word)) return parseInt(word, 16);
  return DEVICES.flatMap(({ registers }) => registers).find(({ name }) => isWord(name))?.address;
}

/** A symbol, a register of the CPU or of a device, or a hexadecimal number; then any offset. */
export function locate(board: OpenedBoard, place: string): number | undefined {
  const [, word, sign, offset = 0] =
    /^([^+-]+)(?:([+-])(0x[\da-f]+|\d+))?$/i.exec(place.replace(/\s/g, '')) ?? [];
  const base = word === undefined ? undefined : baseOf(board, word);
  return base === undefined ? undefined : (base + (sign === '-' ? -1 : 1) * Number(offset)) >>> 0;
}
