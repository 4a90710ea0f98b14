import type { MemoryDevice, Width } from '../device';

/** Big-endian RAM that repeats through its window. Its size is a power of two. */
export class ByteMemory implements MemoryDevice {
  constructor(readonly bytes: Uint8Array) {}

  read(offset: number, width: Width): number {
    const at = offset & (this.bytes.length - 1);
    let value = 0;
    for (let index = 0; index < width; index++) value = (value << 8) | this.bytes[at + index];
    return value >>> 0;
  }

  write(offset: number, value: number, width: Width): void {
    const at = offset & (this.bytes.length - 1);
    for (let index = 0; index < width; index++)
      this.bytes[at + index] = value >> (8 * (width - 1 - index));
  }
}
