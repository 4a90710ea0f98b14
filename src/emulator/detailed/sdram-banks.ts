import type { SdramTiming } from '../devices/hpdmc';
import type { Design } from './design';

const BANKS = 4;
const CLOSED = -1;
const WRITE_TO_READ = 6;
const READ_TO_WRITE = 6;
/** From a command until its bank may be precharged; a write adds its recovery time. */
const COMMAND_TO_PRECHARGE = 5;

const { max } = Math;

/** When HPDMC can send each command: its open rows, its refreshes and the chips' delays. */
export class SdramBanks {
  readonly state = {
    openRows: new Int32Array(BANKS).fill(CLOSED),
    prechargeSafeAt: new Float64Array(BANKS),
    readSafeAt: 0,
    writeSafeAt: 0,
    idleAt: 0,
    refreshDueAt: 0,
  };

  private readonly rowBits: number;

  constructor(
    private readonly design: Design,
    public timing: SdramTiming,
  ) {
    this.rowBits = Math.log2(design.rowBytes);
  }

  /** The cycle of the read or write command for a burst that is asked for at `requestAt`. */
  schedule(requestAt: number, offset: number, isWrite: boolean): number {
    const { state, timing, design } = this;
    if (max(requestAt, state.idleAt) >= state.refreshDueAt) this.refresh(requestAt);
    let at = max(requestAt, state.idleAt);

    const bank = (offset >> this.rowBits) % BANKS;
    const row = (offset >> this.rowBits) >> 2;
    if (state.openRows[bank] !== row) {
      if (state.openRows[bank] !== CLOSED)
        at = max(at, state.prechargeSafeAt[bank]) + timing.precharge + 1;
      at += timing.activate + 1;
      state.openRows[bank] = row;
    }

    at = max(at, isWrite ? state.writeSafeAt : state.readSafeAt);
    state.idleAt = at + 1;
    state.readSafeAt = at + (isWrite ? WRITE_TO_READ : design.readToRead);
    state.writeSafeAt = at + (isWrite ? design.writeToWrite : READ_TO_WRITE + timing.extraLatency);
    state.prechargeSafeAt[bank] = at + COMMAND_TO_PRECHARGE + (isWrite ? timing.recovery : 0);
    return at;
  }

  /** Performs the refreshes that fall due before a request. Each closes every row. */
  private refresh(requestAt: number): void {
    const { state, timing } = this;
    const lead = timing.precharge + 2;
    const period = lead + timing.refreshInterval + 1;
    const first = max(state.refreshDueAt, state.idleAt, max(...state.prechargeSafeAt) - 1);
    const last = first + max(0, Math.floor((requestAt - first) / period)) * period;
    state.refreshDueAt = last + period;
    state.idleAt = last + lead + timing.refresh + 2;
    state.openRows.fill(CLOSED);
  }
}
