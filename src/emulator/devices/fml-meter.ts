import type { CsrDevice } from '../device';
import { SDRAM_MASK, SDRAM_SIZE } from '../memory/layout';

const ENABLE = 0x00;
const CAPTURE_COUNT = 0x0c;
const CAPTURE_INDEX = 0x10;
const WRITE_MASK = 0x1f;

const CAPTURE_SIZE = 4096;
/** In a captured word, the bit above the address. */
const IS_WRITE = SDRAM_SIZE;

const AFTER_RESET = { enabled: 0, strobes: 0, bursts: 0, captured: CAPTURE_SIZE, index: 0 };

/** Counts and records bursts on the SDRAM's bus, as far as a model of that bus reports them. */
export class FmlMeter implements CsrDevice {
  readonly state = { ...AFTER_RESET, capture: new Uint32Array(CAPTURE_SIZE) };

  /** `cycles` runs from the request to its acknowledgement, both included. */
  countBurst(address: number, isWrite: boolean, cycles: number): void {
    const { state } = this;
    if (state.captured < CAPTURE_SIZE)
      state.capture[state.captured++] = (address & SDRAM_MASK) | (isWrite ? IS_WRITE : 0);
    if (!state.enabled) return;
    state.strobes = (state.strobes + cycles) >>> 0;
    state.bursts = (state.bursts + 1) >>> 0;
  }

  reset(): void {
    Object.assign(this.state, AFTER_RESET);
  }

  read(offset: number): number {
    const { enabled, strobes, bursts, captured, index, capture } = this.state;
    return [enabled, strobes, bursts, captured, index, capture[index]][(offset >> 2) & 15] ?? 0;
  }

  write(offset: number, value: number): void {
    const { state } = this;
    const register = offset & WRITE_MASK;
    if (register === CAPTURE_COUNT) state.captured = 0;
    else if (register === CAPTURE_INDEX) state.index = value % CAPTURE_SIZE;
    else if (register === ENABLE) {
      state.enabled = value & 1;
      if (state.enabled) state.strobes = state.bursts = 0;
    }
  }
}
