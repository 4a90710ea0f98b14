// The board decodes only a few address bits, so every address reaches something. These are the
// ones that software means; the rest are mirrors of them.
import { SDRAM_SIZE } from './layout';

const KIB = 1024;

/** By address bits 30..28: how far each slave reaches. SDRAM's flush window follows it. */
const SIZES = [32 * KIB * KIB, 8 * KIB, 16 * KIB, 6 * KIB, SDRAM_SIZE, 0, 64 * KIB, 0];
const USB_DATA = 0x2002_0000;
const FLUSH_WINDOW = 0x4800_0000;

export function isMapped(address: number, isWrite: boolean): boolean {
  return (
    (address & 0x0fff_ffff) < SIZES[(address >>> 28) & 7] ||
    (address & 0x7fff_e000) === USB_DATA ||
    (isWrite && (address & 0x7800_0000) === FLUSH_WINDOW)
  );
}
