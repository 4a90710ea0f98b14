import { CSR_BASE, CsrBlock } from '../../src/emulator/memory/bus';
import type { Machine } from '../../src/emulator/machine';

export const OPTIONS_2010 = { model: 'detailed', design: '2010', clock: 'stock' } as const;

const SDRAM_TIMING = CSR_BASE + (CsrBlock.hpdmc << 12) + 8;
const VGA_STOPPED = CSR_BASE + (CsrBlock.vga << 12);
/** As the prototype's controller left reset: a refresh every 740 cycles, for 8. */
const TIMING_2010 = 2 | (2 << 3) | (740 << 7) | (8 << 18) | (2 << 22);

/** Sets the SDRAM's timing for 100 MHz, and scans out 640x480 at 60 Hz. */
export function setUpAs2010(machine: Machine): Machine {
  machine.write32(SDRAM_TIMING, TIMING_2010);
  machine.write32(VGA_STOPPED, 0);
  return machine;
}
