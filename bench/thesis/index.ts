// The SoC thesis's figures, recomputed from the detailed model in its 2010 design.
import { printFillRates } from './fill-rate';
import { printHitRates } from './hit-rates';
import { printMemoryLoads } from './memory-load';
import { printPfpuTables } from './pfpu-tables';

export async function benchThesis(): Promise<void> {
  printHitRates();
  printFillRates();
  await printMemoryLoads();
  printPfpuTables();
}
