import type { FmlMeter } from '../devices/fml-meter';
import { SDRAM_MASK } from '../memory/layout';
import type { Design } from './design';
import type { SdramBanks } from './sdram-banks';

/** From the SDRAM's command to the burst's first word on the bus. */
const READ_LATENCY = 5;
const WRITE_LATENCY = 2;

/** A unit's next burst. */
export interface Request {
  /** Infinity while the unit wants nothing. */
  at: number;
  address: number;
  isWrite: boolean;
}

export const noRequest = (): Request => ({ at: Infinity, address: 0, isWrite: false });

/** A unit that makes bursts by itself, while the CPU does something else. */
export interface Master {
  readonly state: { readonly request: Request };
  /** The burst's first word moves in this cycle. The master now sets its next request. */
  served(ackAt: number): void;
}

/**
 * The memory bus and its arbiter. Masters run lazily: nothing is simulated until someone needs the
 * bus or looks at it, and the outcome does not depend on when that is.
 */
export class Fml {
  readonly state = { request: noRequest(), ackAt: 0, freeAt: 0, owner: 0 };

  /** The first has priority, and the others take turns. */
  private readonly masters: readonly Master[];

  constructor(
    private readonly design: Design,
    private readonly banks: SdramBanks,
    private readonly meter: FmlMeter,
    [urgent, ...others]: readonly Master[],
  ) {
    const { state } = this;
    const served = (ackAt: number): void => {
      state.ackAt = ackAt;
      state.request.at = Infinity;
    };
    this.masters = [urgent, { state, served }, ...others];
  }

  /** Serves every request that wins the bus before this cycle. */
  advanceTo(cycle: number): void {
    while (this.serveNext(cycle));
  }

  /** A burst for the L2 bridge, which waits for it. Returns the cycle of its first word. */
  transfer(at: number, address: number, isWrite: boolean): number {
    const { request } = this.state;
    request.at = at;
    request.address = address;
    request.isWrite = isWrite;
    while (request.at !== Infinity) this.serveNext(Infinity);
    return this.state.ackAt;
  }

  private serveNext(before: number): boolean {
    const { state, masters, design } = this;
    let earliest = Infinity;
    for (const master of masters) earliest = Math.min(earliest, master.state.request.at);
    let strobeAt = Math.max(earliest, state.freeAt);
    if (strobeAt >= before) return false;

    let winner = 0;
    for (let turn = 1; masters[winner].state.request.at > strobeAt; turn++)
      winner = (state.owner + turn) % masters.length;
    const { address, isWrite, at } = masters[winner].state.request;
    // The arbiter takes a cycle to turn to a master that was not already waiting.
    if (winner !== state.owner && at === strobeAt) strobeAt++;
    state.owner = winner;

    const commandAt = this.banks.schedule(strobeAt, address & SDRAM_MASK, isWrite);
    const ackAt =
      commandAt + (isWrite ? WRITE_LATENCY : READ_LATENCY + this.banks.timing.extraLatency);
    state.freeAt = (design.pipelinesRequests ? commandAt : ackAt) + 1;
    this.meter.countBurst(address, isWrite, state.freeAt - strobeAt);
    masters[winner].served(ackAt);
    return true;
  }
}
