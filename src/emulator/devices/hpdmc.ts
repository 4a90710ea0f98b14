import type { CsrDevice } from '../device';

const SYSTEM = 0x0;
const BYPASS = 0x4;
const TIMING = 0x8;

const SYSTEM_BYPASS = 1;
const SYSTEM_RESET = 2;
const SYSTEM_CLOCK_ENABLE = 4;

/** Bits 3..0 of a bypass command: RAS, CAS, WE and chip select. */
const PRECHARGE = 0xb;
const REFRESH = 0xd;
const LOAD_MODE = 0xf;
const ADDRESS_AND_BANK = 0x7_fff0;
const ALL_BANKS = 1 << 10;
const DLL_RESET = 1 << 8;

/** Precharge 2, activate 2, CAS latency 2, refresh every 620 cycles for 6, write recovery 2. */
const DEFAULT_TIMING = 2 | (2 << 3) | (620 << 7) | (6 << 18) | (2 << 22);

/** Bursts of 8, CAS latency 2. */
const USUAL_MODE = 0x23;

/** The timing register's fields, in cycles. */
export interface SdramTiming {
  readonly precharge: number;
  readonly activate: number;
  /** Of the CAS latency, above 2. */
  readonly extraLatency: number;
  readonly refreshInterval: number;
  readonly refresh: number;
  readonly recovery: number;
}

/** What a DDR SDRAM must be told after power-up, in order. */
const STARTUP_STEPS = [
  'precharge all banks',
  'load the extended mode register',
  'reset the DLL',
  'precharge all banks',
  'refresh',
  'refresh',
  'load the mode register',
] as const;

function nameOfCommand(value: number): (typeof STARTUP_STEPS)[number] | undefined {
  const [command, address, bank] = [value & 0xf, value >> 4, (value >> 17) & 3];
  if (command === PRECHARGE && address & ALL_BANKS) return 'precharge all banks';
  if (command === REFRESH) return 'refresh';
  if (command !== LOAD_MODE) return undefined;
  if (bank === 1) return 'load the extended mode register';
  return address & DLL_RESET ? 'reset the DLL' : 'load the mode register';
}

/** The SDRAM controller's registers. It follows the start-up sequence, without enforcing it. */
export class Hpdmc implements CsrDevice {
  readonly state = { system: 0, bypass: 0, timing: 0, stepsDone: 0, mode: 0 };

  /** True once the chips have been started and the controller has taken them over. */
  get isReady(): boolean {
    return this.missingStep === undefined && this.state.system === SYSTEM_CLOCK_ENABLE;
  }

  /** The first step of the start-up sequence that has not been taken. */
  get missingStep(): string | undefined {
    return STARTUP_STEPS.at(this.state.stepsDone);
  }

  get timing(): SdramTiming {
    const { timing } = this.state;
    return {
      precharge: timing & 7,
      activate: (timing >> 3) & 7,
      extraLatency: (timing >> 6) & 1,
      refreshInterval: (timing >> 7) & 0x7ff,
      refresh: (timing >> 18) & 15,
      recovery: (timing >> 22) & 3,
    };
  }

  reset(): void {
    const system = SYSTEM_BYPASS | SYSTEM_RESET;
    Object.assign(this.state, { system, bypass: 0, timing: DEFAULT_TIMING, stepsDone: 0 });
  }

  /** Leaves the controller as a BIOS would, for a program that is loaded without one. */
  skipStartup(): void {
    const stepsDone = STARTUP_STEPS.length;
    Object.assign(this.state, { system: SYSTEM_CLOCK_ENABLE, stepsDone, mode: USUAL_MODE });
  }

  read(offset: number): number {
    const { system, bypass, timing } = this.state;
    return [system, bypass, timing, 0][(offset >> 2) & 3];
  }

  write(offset: number, value: number): void {
    const { state } = this;
    const register = offset & 0xf;
    if (register === SYSTEM) state.system = value & 7;
    else if (register === TIMING) state.timing = value & 0xff_ffff;
    else if (register === BYPASS) {
      state.bypass = value & ADDRESS_AND_BANK;
      const reachesChips = state.system & SYSTEM_BYPASS && state.system & SYSTEM_CLOCK_ENABLE;
      const step = nameOfCommand(value);
      if (reachesChips && step && step === this.missingStep) state.stepsDone++;
      if (reachesChips && step === 'load the mode register') state.mode = (value >> 4) & 0x1fff;
    }
  }
}
