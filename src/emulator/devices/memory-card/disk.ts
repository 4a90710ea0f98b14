export const BLOCK_SIZE = 512;

/** What a memory card stores. It belongs to the host, and is not part of a snapshot. */
export interface Disk {
  readonly blockCount: number;
  /** Undefined if the block cannot be read, which the card reports to the guest. */
  read(block: number): Uint8Array | undefined;
  /** False if the block cannot be written. */
  write(block: number, bytes: Uint8Array): boolean;
}

/** A disk over an image in memory, which writes change in place. */
export function diskInMemory(image: Uint8Array): Disk {
  return {
    blockCount: Math.floor(image.length / BLOCK_SIZE),
    read: (block) => image.subarray(block * BLOCK_SIZE, (block + 1) * BLOCK_SIZE),
    write: (block, bytes) => {
      image.set(bytes, block * BLOCK_SIZE);
      return true;
    },
  };
}
