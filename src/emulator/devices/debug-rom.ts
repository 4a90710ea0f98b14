import type { MemoryDevice, Width } from '../device';
import { ByteMemory } from './byte-memory';

const SIZE = 8192;
const NEVER_LOCKED_HALF = 0x1000;
const VECTORS_END = 256;
const VECTOR_SIZE = 32;
const BRANCH_TO_ITSELF = 0xe000_0000;

/** The block RAM where a real board has its GDB stub. Here each debug vector only halts. */
export class DebugRom implements MemoryDevice {
  readonly state = { bytes: new Uint8Array(SIZE) };

  private readonly memory = new ByteMemory(this.state.bytes);

  constructor(private readonly isLocked: () => boolean) {
    for (let at = 0; at < VECTORS_END; at += VECTOR_SIZE)
      this.memory.write(at, BRANCH_TO_ITSELF, 4);
  }

  reset(): void {}

  read(offset: number, width: Width): number {
    return this.memory.read(offset, width);
  }

  write(offset: number, value: number, width: Width): void {
    if (offset & NEVER_LOCKED_HALF || !this.isLocked()) this.memory.write(offset, value, width);
  }
}
