import type { Width } from '../device';

export const FLASH_SIZE = 32 * 1024 * 1024;
export const FLASH_BLOCK_SIZE = 128 * 1024;
export const FLASH_BLOCKS = FLASH_SIZE / FLASH_BLOCK_SIZE;

export const blockOf = (offset: number): number => offset >> 17;

/** The flash's contents. An erased block is null, which keeps a board and its snapshots small. */
export class FlashCells {
  constructor(private readonly state: { blocks: (Uint8Array | null)[] }) {}

  read(offset: number, width: Width): number {
    const block = this.state.blocks[blockOf(offset)];
    let value = 0;
    for (let index = 0; index < width; index++)
      value = (value << 8) | (block ? block[(offset + index) & (FLASH_BLOCK_SIZE - 1)] : 0xff);
    return value >>> 0;
  }

  /** Programming can only clear bits. */
  program(offset: number, word: number): void {
    const block = this.writable(blockOf(offset));
    block[offset % FLASH_BLOCK_SIZE] &= word >> 8;
    block[(offset % FLASH_BLOCK_SIZE) + 1] &= word;
  }

  erase(block: number): void {
    this.state.blocks[block] = null;
  }

  copyIn(bytes: Uint8Array, offset: number): void {
    this.forEachPart(bytes, offset, (part, block, at) => {
      if (this.state.blocks[block] || !isErased(part)) this.writable(block).set(part, at);
    });
  }

  copyOut(offset: number, length: number): Uint8Array {
    const bytes = new Uint8Array(length).fill(0xff);
    this.forEachPart(bytes, offset, (part, block, at) => {
      part.set(this.state.blocks[block]?.subarray(at, at + part.length) ?? []);
    });
    return bytes;
  }

  private writable(block: number): Uint8Array {
    return (this.state.blocks[block] ??= new Uint8Array(FLASH_BLOCK_SIZE).fill(0xff));
  }

  private forEachPart(
    bytes: Uint8Array,
    offset: number,
    visit: (part: Uint8Array, block: number, at: number) => void,
  ): void {
    if (offset < 0 || offset + bytes.length > FLASH_SIZE)
      throw new RangeError(`${bytes.length} bytes at offset ${offset} do not fit the flash`);
    for (let done = 0; done < bytes.length;) {
      const at = (offset + done) % FLASH_BLOCK_SIZE;
      const part = bytes.subarray(done, done + FLASH_BLOCK_SIZE - at);
      visit(part, blockOf(offset + done), at);
      done += part.length;
    }
  }
}

function isErased(bytes: Uint8Array): boolean {
  for (let at = 0; at < bytes.length; at++) if (bytes[at] !== 0xff) return false;
  return true;
}
