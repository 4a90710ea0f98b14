// Word accesses by the accelerators. A wild address must not reach a device's registers, where it
// could restart the unit that is making the access.
import type { Board } from '../device';
import { isSdram, reachesSdram } from './bus';

const isFlash = (address: number): boolean => (address & 0x7000_0000) === 0;

/** Reads SDRAM or flash; anything else reads as 0. */
export function readDma(board: Board, unit: string, address: number): number {
  if (reachesSdram(address) || isFlash(address)) return board.bus.read(address >>> 0, 4);
  board.warn(`${unit} DMA read outside SDRAM and flash`, address >>> 0);
  return 0;
}

/** Writes SDRAM; anything else is dropped. */
export function writeDma(board: Board, unit: string, address: number, value: number): void {
  if (reachesSdram(address)) board.bus.write(address >>> 0, value >>> 0, 4);
  else board.warn(`${unit} DMA write outside SDRAM`, address >>> 0);
}

/** Pixel DMA drops an address's top bits, so it takes an offset in SDRAM as well as an address. */
export function checkPixelAddress(board: Board, unit: string, address: number): void {
  if (address >>> 27 && !isSdram(address)) board.warn(`${unit} DMA outside SDRAM`, address);
}
