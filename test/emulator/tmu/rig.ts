import { loadTmuJob, type TmuJob } from '../../../bench/accelerators/tmu-job';
import type { Engine } from '../../../src/emulator/device';
import { Machine } from '../../../src/emulator/machine';
import { TMU_CTL_START } from '../../../src/emulator/tmu/registers';
import { TMU_BASE } from '../../../src/emulator/tmu/tmu';

export { TARGET, TEXTURE, VERTICES } from '../../../bench/accelerators/tmu-job';

export interface TestJob extends TmuJob {
  control?: number;
}

export function noise(length: number, seed: number, mask = 0xffff): Uint16Array {
  let state = seed | 1;
  return Uint16Array.from({ length }, () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return (state >>> 16) & mask;
  });
}

export class Rig {
  readonly machine: Machine;
  readonly warnings: string[] = [];

  constructor(engine: Engine) {
    this.machine = new Machine({ engine });
    this.machine.onWarning = ({ cause }) => this.warnings.push(cause);
  }

  get busy(): boolean {
    return (this.machine.read32(TMU_BASE) & 1) === 1;
  }

  start(job: TestJob): void {
    loadTmuJob(this.machine, job);
    this.machine.write32(TMU_BASE, TMU_CTL_START | (job.control ?? 0));
  }

  /** Returns the job's cycles. */
  draw(job: TestJob): number {
    const before = this.machine.tmu.busyCycles;
    this.start(job);
    const cycles = this.machine.tmu.busyCycles - before;
    this.machine.run(cycles);
    return cycles;
  }

  writePixels(address: number, pixels: ArrayLike<number>): void {
    const bytes = Buffer.from(Uint16Array.from(pixels).buffer).swap16();
    this.machine.system.sdram.writeBytes(address, bytes);
  }

  readPixels(address: number, count: number): Uint16Array {
    const pixels = new Uint16Array(count);
    this.machine.system.sdram.readHalves(address, pixels);
    return pixels;
  }
}
