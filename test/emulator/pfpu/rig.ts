import type { Engine } from '../../../src/emulator/device';
import { Machine } from '../../../src/emulator/machine';
import type { Instruction } from '../../../src/emulator/pfpu/isa';
import { encode, PAGE_WORDS } from '../../../src/emulator/pfpu/isa';
import { PFPU_BASE } from '../../../src/emulator/pfpu/pfpu';
import * as Reg from '../../../src/emulator/pfpu/registers';

export const MESH = 0x4020_0000;

export type Program = Partial<Instruction>[];

export class Rig {
  readonly machine: Machine;
  readonly warnings: string[] = [];

  constructor(engine: Engine) {
    this.machine = new Machine({ engine });
    this.machine.onWarning = ({ cause }) => this.warnings.push(cause);
  }

  read(offset: number): number {
    return this.machine.read32(PFPU_BASE + offset);
  }

  write(offset: number, value: number): void {
    this.machine.write32(PFPU_BASE + offset, value);
  }

  load(program: Program): void {
    program.forEach((instruction, pc) => {
      if (pc % PAGE_WORDS === 0) this.write(Reg.PFPU_CODEPAGE, pc / PAGE_WORDS);
      this.write(Reg.PFPU_CODEBASE + 4 * (pc % PAGE_WORDS), encode(instruction));
    });
  }

  setRegisters(first: number, values: number[]): void {
    values.forEach((value, n) => this.write(Reg.PFPU_DREGBASE + 4 * (first + n), value));
  }

  start(width: number, height: number, address = MESH): void {
    this.write(Reg.PFPU_MESHBASE, address);
    this.write(Reg.PFPU_HMESHLAST, width - 1);
    this.write(Reg.PFPU_VMESHLAST, height - 1);
    this.write(Reg.PFPU_CTL, Reg.PFPU_CTL_START);
  }

  /** Runs to the end, and returns all that a program can change. */
  run(width: number, height: number, address = MESH) {
    const { machine } = this;
    const before = machine.pfpu.busyCycles;
    this.start(width, height, address);
    const cycles = machine.pfpu.busyCycles - before;
    machine.run(cycles);
    return {
      cycles,
      status: Array.from({ length: 10 }, (_, n) => this.read(4 * n)),
      registers: [...machine.pfpu.state.registers],
      mesh: Buffer.from(machine.system.sdram.readBytes(address - 8, 1024 * height + 16)).toString(
        'hex',
      ),
    };
  }
}
