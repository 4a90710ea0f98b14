import type { Clock } from '../clock';
import type { Stateful } from '../device';
import type { Interrupts } from '../interrupts';
import { HostArea } from '../memory/layout';
import type { Sdram } from '../memory/sdram';
import { DebugUnit } from './debug-unit';
import { Csr, Register } from './isa';

export enum Exception {
  breakpoint = 1,
  instructionBusError,
  watchpoint,
  dataBusError,
  divideByZero,
  interrupt,
  systemCall,
}

/** Where the state that compiled code touches lies in the shared memory, in bytes. */
export const CpuCell = {
  registers: HostArea.cpu,
  late: HostArea.cpu + 128,
  soon: HostArea.cpu + 132,
  busBusy: HostArea.cpu + 136,
  budget: HostArea.cpu + 140,
} as const;

export const RESET_VECTOR = 0x0086_0000;
const DEBUG_VECTORS = 0x1000_0000;
const VECTOR_SIZE = 32;
/** Revision 2, four watchpoints, four breakpoints, 32 interrupts, and the optional units. */
const CONFIGURATION = 0x0912_05cf;

const IE = 1;
const EIE = 2;
const BIE = 4;

export interface CoreState {
  readonly registers: Int32Array;
  /** `late`, `soon` and `busBusy`, as in timing.ts. */
  readonly hazards: Int32Array;
  /** Signed, like the registers. */
  pc: number;
  ie: number;
  im: number;
  eba: number;
  deba: number;
  /** A load or store failed; the exception follows before the next instruction. */
  busError: boolean;
  parked: boolean;
  readonly debug: DebugUnit['state'];
}

/** The LM32's architectural state, its CSRs and its exceptions, which both engines share. */
export class Core implements Stateful {
  readonly debugUnit = new DebugUnit();
  readonly state: CoreState;

  constructor(
    readonly sdram: Sdram,
    readonly clock: Clock,
    private readonly interrupts: Interrupts,
  ) {
    this.state = {
      registers: new Int32Array(sdram.memory.buffer, CpuCell.registers, 32),
      hazards: new Int32Array(sdram.memory.buffer, CpuCell.late, 3),
      pc: RESET_VECTOR,
      ie: 0,
      im: 0,
      eba: RESET_VECTOR,
      deba: DEBUG_VECTORS,
      busError: false,
      parked: true,
      debug: this.debugUnit.state,
    };
  }

  /** The registers keep their values, as in hardware. */
  reset(vector: number): void {
    const cleared = { ie: 0, im: 0, deba: DEBUG_VECTORS, busError: false };
    Object.assign(this.state, cleared, { pc: vector, eba: vector });
    this.clearHazards();
    this.debugUnit.reset();
  }

  get interruptDue(): boolean {
    return (this.state.ie & IE) !== 0 && (this.interrupts.pending & this.state.im) !== 0;
  }

  clearHazards(): void {
    const { hazards } = this.state;
    hazards[0] = hazards[1] = hazards[2] = 0;
  }

  /** Enters a handler, which will return to the instruction at the PC. */
  raise(exception: Exception): void {
    const { state } = this;
    const isDebug = exception === Exception.breakpoint || exception === Exception.watchpoint;
    const saved = isDebug ? BIE : EIE;
    state.registers[isDebug ? Register.ba : Register.ea] = state.pc;
    state.ie = (state.ie & ~(IE | saved)) | (state.ie & IE ? saved : 0);
    const base = isDebug || this.debugUnit.remapsExceptions ? state.deba : state.eba;
    state.pc = base | (exception * VECTOR_SIZE);
    this.clearHazards();
  }

  /** The part of `eret` or `bret` that an ordinary jump lacks. */
  leaveHandler(link: number): void {
    const { state } = this;
    state.ie = (state.ie & ~IE) | (state.ie & (link === Register.ba ? BIE : EIE) ? IE : 0);
    this.debugUnit.noteReturn();
  }

  /** Write-only and absent registers, whose value the hardware leaves undefined, read as 0. */
  readCsr(csr: Csr): number {
    switch (csr) {
      case Csr.IE:
        return this.state.ie;
      case Csr.IM:
        return this.state.im;
      case Csr.IP:
        return this.interrupts.pending;
      case Csr.CFG:
        return CONFIGURATION;
      case Csr.EBA:
        return this.state.eba;
      case Csr.DEBA:
        return this.state.deba;
      default:
        return 0;
    }
  }

  writeCsr(csr: Csr, value: number): void {
    if (csr === Csr.IE) this.state.ie = value & (IE | EIE | BIE);
    else if (csr === Csr.IM) this.state.im = value | 0;
    else if (csr === Csr.IP) this.interrupts.acknowledge(value);
    else if (csr === Csr.EBA) this.state.eba = value & ~0xff;
    else if (csr === Csr.DEBA) this.state.deba = value & ~0xff;
    else this.debugUnit.write(csr, value | 0);
  }
}
