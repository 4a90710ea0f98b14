import type { MemoryDevice, Width } from '../device';

export const FLASH_SIZE = 32 * 1024 * 1024;
const BLOCK_SIZE = 128 * 1024;

/** The NOR flash. Blocks that were never written are not stored, and read as erased. */
export class Flash implements MemoryDevice {
  readonly state = { blocks: new Array<Uint8Array | null>(FLASH_SIZE / BLOCK_SIZE).fill(null) };

  /** Puts bytes in place, as a programmer would before the board is powered. */
  load(bytes: Uint8Array, offset: number = 0): void {
    if (offset < 0 || offset + bytes.length > FLASH_SIZE)
      throw new RangeError(`${bytes.length} bytes at offset ${offset} do not fit the flash`);
    for (let done = 0; done < bytes.length;) {
      const [index, at] = [Math.floor((offset + done) / BLOCK_SIZE), (offset + done) % BLOCK_SIZE];
      const part = bytes.subarray(done, done + BLOCK_SIZE - at);
      (this.state.blocks[index] ??= new Uint8Array(BLOCK_SIZE).fill(0xff)).set(part, at);
      done += part.length;
    }
  }

  reset(): void {}

  read(offset: number, width: Width): number {
    const block = this.state.blocks[(offset & (FLASH_SIZE - 1)) >> 17];
    let value = 0;
    for (let index = 0; index < width; index++)
      value = (value << 8) | (block ? block[(offset + index) & (BLOCK_SIZE - 1)] : 0xff);
    return value >>> 0;
  }

  write(): void {}
}
