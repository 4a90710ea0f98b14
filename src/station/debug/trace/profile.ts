import { hex32 } from '../../../emulator/cpu/disassemble';
import type { ElfSymbol } from '../../boot/elf';
import { symbolAt } from '../../boot/symbols';

/** Code without a symbol is counted in blocks of this size. */
const BLOCK_SIZE = 256;

export function functionAt(symbols: readonly ElfSymbol[], pc: number): string {
  return symbolAt(symbols, pc)?.name ?? hex32(pc & -BLOCK_SIZE);
}

/** Samples of the PC, counted by function. */
export class Profile {
  private readonly counts = new Map<string, number>();
  private total = 0;

  add(name: string): void {
    this.counts.set(name, (this.counts.get(name) ?? 0) + 1);
    this.total++;
  }

  /** A table, the busiest function first. */
  format(secondsPerSample: number): string {
    const row = (share: string, time: string, samples: string, name: string): string =>
      `${share.padStart(7)} ${time.padStart(11)} ${samples.padStart(9)}  ${name}\n`;
    const rows = [...this.counts]
      .sort(([, a], [, b]) => b - a)
      .map(([name, count]) => {
        const share = `${((100 * count) / this.total).toFixed(2)}%`;
        return row(share, (1000 * count * secondsPerSample).toFixed(2), `${count}`, name);
      });
    return row('share', 'ms', 'samples', 'function') + rows.join('');
  }
}
