import { hex32 } from '../../emulator/cpu/disassemble';
import type { ElfSymbol } from './elf';

/** A label without a size is taken to cover no more than this. */
const LABEL_REACH = 4096;

/** The symbol that covers an address, among symbols sorted by address. */
export function symbolAt(symbols: readonly ElfSymbol[], address: number): ElfSymbol | undefined {
  let [low, high] = [0, symbols.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (symbols[middle].address <= address) low = middle + 1;
    else high = middle;
  }
  // Labels may lie inside a function, or at the same address.
  const near = symbols.slice(Math.max(0, low - 8), low).reverse();
  return (
    near.find((symbol) => address < symbol.address + symbol.size) ??
    near.slice(0, 1).find((label) => label.size === 0 && address < label.address + LABEL_REACH)
  );
}

/** Such as `0x40000124 <main+0x24>`. */
export function describeAddress(symbols: readonly ElfSymbol[], address: number): string {
  const symbol = symbolAt(symbols, address);
  if (!symbol) return hex32(address);
  const offset = address - symbol.address;
  return `${hex32(address)} <${symbol.name}${offset ? `+0x${offset.toString(16)}` : ''}>`;
}
