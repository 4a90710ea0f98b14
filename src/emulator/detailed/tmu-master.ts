import type { Design } from './design';
import { type Master, noRequest } from './fml';
import { type TmuTrace, WRITES } from './tmu-trace';

/** Cycles after a burst's first word until the stage that waits for it goes on. */
const TEXEL_DELAY = 6;
const TARGET_READ_DELAY = 4;
const WRITE_DELAY = 4;
/** More than the bursts that can be asked for ahead of the filter. */
const ARRIVALS = 256;

const { max } = Math;

/** Plays a job's bursts on the memory bus, and stalls the pipeline where they come late. */
export class TmuMaster implements Master {
  readonly state = {
    request: noRequest(),
    isForTexels: false,
    texelBursts: new Int32Array(),
    targetBursts: new Int32Array(),
    /** Indices in `texelBursts` of the next one to fetch, and of the next one to be used. */
    fetched: 0,
    used: 0,
    targetIndex: 0,
    arrivals: new Float64Array(ARRIVALS),
    /** When the pipeline's cycle 0 would have been, given its stalls so far. */
    origin: 0,
    length: 0,
    texelPortFreeAt: 0,
    writePortFreeAt: 0,
  };

  constructor(private readonly design: Design) {}

  /** The earliest that the job can end, which is when it does once nothing more is asked for. */
  get endsAt(): number {
    const { origin, length, writePortFreeAt, request } = this.state;
    return max(origin + length, writePortFreeAt, request.at === Infinity ? 0 : request.at + 1);
  }

  get isWaiting(): boolean {
    return this.state.request.at !== Infinity;
  }

  begin(trace: TmuTrace, origin: number, length: number): void {
    Object.assign(this.state, {
      texelBursts: Int32Array.from(trace.texelBursts),
      targetBursts: Int32Array.from(trace.targetBursts),
      fetched: 0,
      used: 0,
      targetIndex: 0,
      origin,
      length,
      texelPortFreeAt: origin,
    });
    this.ask();
  }

  stop(): void {
    this.state.request.at = Infinity;
    this.state.texelBursts = this.state.targetBursts = new Int32Array();
  }

  served(ackAt: number): void {
    const { state } = this;
    if (state.isForTexels) {
      state.arrivals[(state.fetched >> 1) % ARRIVALS] = ackAt + TEXEL_DELAY;
      // Without a queue, the cache cannot even look at the next line before this one is in.
      state.texelPortFreeAt = ackAt + (this.design.texelLookahead ? 0 : TEXEL_DELAY) + 1;
      state.fetched += 2;
    } else {
      if (state.request.isWrite) state.writePortFreeAt = ackAt + WRITE_DELAY;
      else this.stallUntil(ackAt + TARGET_READ_DELAY, state.targetBursts[state.targetIndex]);
      state.targetIndex += 2;
    }
    this.ask();
  }

  private ask(): void {
    const { state } = this;
    const { request, texelBursts, targetBursts } = state;
    const fetchCycle = (texelBursts.at(state.fetched) ?? Infinity) - this.design.texelLookahead;
    const targetCycle = targetBursts.at(state.targetIndex) ?? Infinity;
    const cycle = Math.min(fetchCycle, targetCycle);
    for (; state.used < state.fetched && texelBursts[state.used] <= cycle; state.used += 2)
      this.stallUntil(state.arrivals[(state.used >> 1) % ARRIVALS], texelBursts[state.used]);
    if (cycle === Infinity) return this.stop();

    state.isForTexels = fetchCycle <= targetCycle;
    const address = state.isForTexels
      ? texelBursts[state.fetched + 1]
      : targetBursts[state.targetIndex + 1];
    request.address = address & ~WRITES;
    request.isWrite = (address & WRITES) !== 0;
    if (request.isWrite) this.stallUntil(state.writePortFreeAt, cycle);
    request.at = max(state.origin + cycle + 1, state.isForTexels ? state.texelPortFreeAt : 0);
  }

  private stallUntil(time: number, cycle: number): void {
    this.state.origin = max(this.state.origin, time - cycle);
  }
}
