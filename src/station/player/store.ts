// The part of the board's memory that holds patches and pictures. The host keeps its books.
import { SHARED } from './layout';

/** Pixel buffers start on a burst of the memory bus. */
const ALIGNMENT = 32;

export interface Write {
  readonly address: number;
  readonly bytes: Uint8Array;
}

export interface Block {
  readonly address: number;
  readonly size: number;
  /** The end of its contents that has not been sent yet, and where that goes. */
  unsent: Write | null;
}

export const aligned = (size: number): number => Math.ceil(size / ALIGNMENT) * ALIGNMENT;

/** Finds room, adds the block to `blocks`, which stay in order, and returns its address. */
export function allocate(
  blocks: Block[],
  size: number,
  contents: (address: number) => Uint8Array,
): number {
  let address: number = SHARED.STORE_START;
  let place = 0;
  for (; place < blocks.length && blocks[place].address - address < size; place++)
    address = blocks[place].address + blocks[place].size;
  if (address + size > SHARED.STORE_END)
    throw new RangeError(`The board has no room for ${Math.ceil(size / 1024)} KiB more`);
  const unsent = { address, bytes: contents(address) };
  blocks.splice(place, 0, { address, size: aligned(size), unsent });
  return address;
}

/** Takes up to `budget` unsent bytes, from the `urgent` blocks first. */
export function takeUnsent(blocks: Block[], urgent: readonly number[], budget: number): Write[] {
  const waiting = blocks.filter(({ unsent }) => unsent);
  const isUrgent = ({ address }: Block): number => Number(urgent.includes(address));
  const writes: Write[] = [];
  for (const block of waiting.sort((a, b) => isUrgent(b) - isUrgent(a))) {
    if (budget < ALIGNMENT || !block.unsent) break;
    const { address, bytes } = block.unsent;
    const length = Math.min(bytes.length, ALIGNMENT * Math.floor(budget / ALIGNMENT));
    writes.push({ address, bytes: bytes.subarray(0, length) });
    const rest = { address: address + length, bytes: bytes.subarray(length) };
    block.unsent = rest.bytes.length > 0 ? rest : null;
    budget -= length;
  }
  return writes;
}
