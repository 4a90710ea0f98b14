import type { Sweep } from '../memory/memory-system';
import { BURST_BYTES } from './design';
import { type Master, noRequest } from './fml';

/** A master that works through a buffer at a steady pace, as VGA scan-out and video capture do. */
export class BurstStream implements Master {
  readonly state = {
    request: noRequest(),
    sweep: { address: 0, bytes: 0, startAt: 0, rowBytes: 1, rowCycles: 0, byteCycles: 0 },
    bytesDone: 0,
  };

  constructor(private readonly isWrite: boolean) {}

  /** Whatever is left of the sweep before is dropped. */
  begin(sweep: Sweep): void {
    Object.assign(this.state.sweep, sweep);
    this.state.bytesDone = 0;
    this.ask(0);
  }

  stop(): void {
    this.state.request.at = Infinity;
  }

  served(ackAt: number): void {
    this.state.bytesDone += BURST_BYTES;
    this.ask(ackAt + 1);
  }

  private ask(notBefore: number): void {
    const { request, sweep, bytesDone } = this.state;
    const row = Math.floor(bytesDone / sweep.rowBytes);
    const offset = row * sweep.rowCycles + (bytesDone - row * sweep.rowBytes) * sweep.byteCycles;
    const dueAt = Math.max(Math.ceil(sweep.startAt + offset), notBefore);
    request.at = bytesDone < sweep.bytes ? dueAt : Infinity;
    request.address = sweep.address + bytesDone;
    request.isWrite = this.isWrite;
  }
}
