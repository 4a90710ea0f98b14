import type { Machine } from '../../src/emulator/machine';
import { initialSettings, SETTINGS, type Settings } from '../../src/emulator/tmu/registers';
import { TMU_BASE } from '../../src/emulator/tmu/tmu';

/** Clear of the L2 lines at which the other two begin. */
export const VERTICES = 0x4000_1000;
export const TEXTURE = 0x4010_0000;
export const TARGET = 0x4100_0000;

export interface TmuJob extends Partial<Settings> {
  vertex(column: number, row: number): [number, number];
}

/** Writes a job's mesh and every register but the one that starts it. */
export function loadTmuJob(machine: Machine, job: TmuJob): void {
  const buffers = { vertexAddress: VERTICES, textureAddress: TEXTURE, targetAddress: TARGET };
  const settings = { ...initialSettings(), ...buffers, ...job };
  for (let row = 0; row <= (settings.meshRows || 127); row++)
    for (let column = 0; column <= (settings.meshColumns || 127); column++)
      job
        .vertex(column, row)
        .forEach((value, word) =>
          machine.write32(VERTICES + 1024 * row + 8 * column + 4 * word, value),
        );
  SETTINGS.forEach(({ name }, index) => machine.write32(TMU_BASE + 4 + 4 * index, settings[name]));
}

/** Starts the job that is loaded, waits for its end, and returns its cycles. */
export function runTmuJob(machine: Machine, control: number = 0): number {
  const before = machine.tmu.busyCycles;
  machine.write32(TMU_BASE, control | 1);
  while (machine.tmu.state.busy) machine.run(100_000);
  return machine.tmu.busyCycles - before;
}
