import { Csr, type Instruction } from './isa';

const SINGLE_STEP = 1;
const REMAP = 2;
const WATCH_BITS = 0x3fc;

/** A single step waits for a return from a handler, lets one instruction run, and then traps. */
type StepPhase = 'off' | 'awaitingReturn' | 'running' | 'done';

/** The core's own breakpoints, watchpoints and single step, which the guest programs. */
export class DebugUnit {
  readonly state = {
    control: 0,
    step: 'off' as StepPhase,
    breakpoints: new Int32Array(4),
    watchpoints: new Int32Array(4),
    /** While this is set, the CPU must ask before each instruction. */
    armed: false,
  };

  get remapsExceptions(): boolean {
    return (this.state.control & REMAP) !== 0;
  }

  reset(): void {
    this.state.breakpoints.fill(0);
    this.state.watchpoints.fill(0);
    this.write(Csr.DC, 0);
  }

  write(csr: Csr, value: number): void {
    const { state } = this;
    if (csr === Csr.DC) {
      state.control = value;
      state.step = value & SINGLE_STEP ? 'awaitingReturn' : 'off';
    } else if (csr >= Csr.BP0 && csr <= Csr.BP3) state.breakpoints[csr - Csr.BP0] = value & ~2;
    else if (csr >= Csr.WP0 && csr <= Csr.WP3) state.watchpoints[csr - Csr.WP0] = value;
    else return;
    state.armed =
      (state.control & (WATCH_BITS | SINGLE_STEP)) !== 0 ||
      state.breakpoints.some((breakpoint) => breakpoint & 1);
  }

  noteReturn(): void {
    if (this.state.step === 'awaitingReturn') this.state.step = 'running';
  }

  /** Asked once before each instruction, since it also advances a single step. */
  breaksAt(pc: number): boolean {
    const { state } = this;
    if (state.step === 'done') {
      this.write(Csr.DC, state.control & ~SINGLE_STEP);
      return true;
    }
    if (state.step === 'running') state.step = 'done';
    return state.breakpoints.includes(pc | 1);
  }

  watches({ definition, first, immediate }: Instruction, registers: Int32Array): boolean {
    if (definition.kind !== 'load' && definition.kind !== 'store') return false;
    const address = (registers[first] + immediate) | 0;
    const enables = this.state.control >> (definition.kind === 'load' ? 2 : 3);
    return this.state.watchpoints.some(
      (watched, index) => watched === address && (enables >> (2 * index)) & 1,
    );
  }
}
