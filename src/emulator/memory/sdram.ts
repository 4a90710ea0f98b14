import type { Width } from '../device';
import { CODE_LINE_BITS, HostArea, MEMORY_PAGES, SDRAM_MASK, SDRAM_SIZE } from './layout';

/**
 * The board's 128 MiB, stored back to front: the byte at offset `a` is at `SDRAM_MASK - a`.
 * A little-endian load of `n` bytes at `SDRAM_SIZE - n - a` is then the big-endian value at `a`,
 * for any width and alignment, so neither the JIT nor the TMU ever swaps bytes.
 *
 * Methods take offsets or bus addresses alike, and wrap at 128 MiB.
 */
export class Sdram {
  readonly memory = new WebAssembly.Memory({ initial: MEMORY_PAGES, maximum: MEMORY_PAGES });
  /** Views in host order. Whoever writes through one calls `noteWrite`. */
  readonly bytes = new Uint8Array(this.memory.buffer, 0, SDRAM_SIZE);
  readonly halves = new Uint16Array(this.memory.buffer, 0, SDRAM_SIZE / 2);
  readonly words = new Int32Array(this.memory.buffer, 0, SDRAM_SIZE / 4);
  /** Non-zero for each line, in host order, that holds an instruction which the JIT compiled. */
  readonly codeMap = new Uint8Array(
    this.memory.buffer,
    HostArea.codeMap,
    SDRAM_SIZE >> CODE_LINE_BITS,
  );

  /** Called when a write touches a line marked in the code map. */
  onCodeWrite: (offset: number, length: number) => void = () => {};

  read(address: number, width: Width): number {
    const at = ~address & SDRAM_MASK;
    if (width === 4) return this.words[at >> 2] >>> 0;
    return width === 2 ? this.halves[at >> 1] : this.bytes[at];
  }

  write(address: number, value: number, width: Width): void {
    const at = ~address & SDRAM_MASK;
    if (width === 4) this.words[at >> 2] = value;
    else if (width === 2) this.halves[at >> 1] = value;
    else this.bytes[at] = value;
    if (this.codeMap[at >> CODE_LINE_BITS]) this.onCodeWrite(address & SDRAM_MASK & -width, width);
  }

  readBytes(address: number, length: number): Uint8Array {
    const result = new Uint8Array(length);
    this.forEachRun(address, length, (offset, done, count) => {
      const end = SDRAM_SIZE - offset;
      result.set(this.bytes.subarray(end - count, end), length - done - count);
    });
    return result.reverse();
  }

  writeBytes(address: number, data: Uint8Array): void {
    this.forEachRun(address, data.length, (offset, done, count) => {
      const target = this.bytes.subarray(SDRAM_SIZE - offset - count, SDRAM_SIZE - offset);
      target.set(data.subarray(done, done + count));
      target.reverse();
    });
    this.noteWrite(address, data.length);
  }

  /** Fills `target` with consecutive 16-bit values, such as pixels. */
  readHalves(address: number, target: Uint16Array): void {
    this.forEachRun(address & ~1, 2 * target.length, (offset, done, count) => {
      const end = (SDRAM_SIZE - offset) / 2;
      target.set(this.halves.subarray(end - count / 2, end), target.length - (done + count) / 2);
    });
    target.reverse();
  }

  writeHalves(address: number, values: Uint16Array): void {
    this.forEachRun(address & ~1, 2 * values.length, (offset, done, count) => {
      const end = (SDRAM_SIZE - offset) / 2;
      const target = this.halves.subarray(end - count / 2, end);
      target.set(values.subarray(done / 2, (done + count) / 2));
      target.reverse();
    });
    this.noteWrite(address, 2 * values.length);
  }

  /** Tells the JIT that these bytes may have been written through a view, or by WebAssembly. */
  noteWrite(address: number, length: number): void {
    this.forEachRun(address, length, (offset, _done, count) => {
      const first = (SDRAM_SIZE - offset - count) >> CODE_LINE_BITS;
      const last = (SDRAM_MASK - offset) >> CODE_LINE_BITS;
      if (this.codeMap.subarray(first, last + 1).includes(1)) this.onCodeWrite(offset, count);
    });
  }

  /** Splits a range where it wraps. */
  private forEachRun(
    address: number,
    length: number,
    visit: (offset: number, done: number, count: number) => void,
  ): void {
    for (let done = 0; done < length;) {
      const offset = (address + done) & SDRAM_MASK;
      const count = Math.min(length - done, SDRAM_SIZE - offset);
      visit(offset, done, count);
      done += count;
    }
  }
}
