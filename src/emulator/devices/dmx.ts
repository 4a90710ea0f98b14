import type { Alarm } from '../clock';
import type { Board, CsrDevice } from '../device';

export const DMX_CHANNELS = 512;

const THRU = 0x800;
const BITS_PER_SECOND = 250_000;
/** Idle, break, mark after break and start code, as the board's transmitter sends them. */
const HEADER_BITS = 1 + 27 + 2 + 11;
const BITS_PER_CHANNEL = 11;

const channelAt = (offset: number): number => (offset >> 2) % DMX_CHANNELS;

function frameCycles(board: Board, channels: number): number {
  return (HEADER_BITS + channels * BITS_PER_CHANNEL) * (board.clock.hz / BITS_PER_SECOND);
}

/** The DMX512 receiver. A frame's levels appear together, when its last bit has arrived. */
export class DmxIn implements CsrDevice {
  readonly state = {
    levels: new Uint8Array(DMX_CHANNELS),
    /** The frame on the wire, then at most one that waits for it. */
    frames: [] as Uint8Array[],
  };
  /** The board's own wire to the transmitter's thru switch. */
  toTransmitter: (levels: Uint8Array) => void = () => {};

  private readonly arrived: Alarm;

  constructor(private readonly board: Board) {
    this.arrived = board.clock.createAlarm('dmxIn.arrived', () => {
      const frame = this.state.frames.shift() as Uint8Array;
      this.startFrame();
      this.state.levels.set(frame);
      this.toTransmitter(frame);
    });
  }

  /** Sends a frame to the board, from its first channel on. It replaces one that still waits. */
  receive(levels: ArrayLike<number>): void {
    if (levels.length > DMX_CHANNELS)
      throw new RangeError(`a DMX frame has at most 512 channels, not ${levels.length}`);
    const { frames } = this.state;
    frames[Math.min(frames.length, 1)] = Uint8Array.from(levels);
    if (!this.arrived.isSet) this.startFrame();
  }

  /** The levels are in block RAM, which a reset does not clear. */
  reset(): void {}

  read(offset: number): number {
    return this.state.levels[channelAt(offset)];
  }

  write(): void {}

  private startFrame(): void {
    const [frame] = this.state.frames;
    if (frame) this.arrived.setAfter(frameCycles(this.board, frame.length));
  }
}

/** The DMX512 transmitter. Its frames are reported from the guest's first write on. */
export class DmxOut implements CsrDevice {
  readonly state = { levels: new Uint8Array(DMX_CHANNELS), thru: 0, resetAt: 0 };
  /** Is lent each frame as it ends. */
  onFrame: (levels: Uint8Array) => void = () => {};
  /** The socket's end of a loop-back cable. */
  toCable: (levels: Uint8Array) => void = () => {};

  private readonly sent: Alarm;

  constructor(private readonly board: Board) {
    this.sent = board.clock.createAlarm('dmxOut.sent', () => {
      this.scheduleFrame();
      if (this.state.thru) return;
      this.toCable(this.levels);
      this.onFrame(this.levels);
    });
  }

  get levels(): Uint8Array {
    return this.state.levels;
  }

  /** A frame that came in, which goes out again if the thru switch is on. */
  passThrough(levels: Uint8Array): void {
    if (this.state.thru) this.onFrame(levels);
  }

  reset(): void {
    Object.assign(this.state, { thru: 0, resetAt: this.board.clock.now });
    if (this.sent.isSet) this.scheduleFrame();
  }

  read(offset: number): number {
    return offset & THRU ? this.state.thru : this.levels[channelAt(offset)];
  }

  write(offset: number, value: number): void {
    if (offset & THRU) this.state.thru = value & 1;
    else this.levels[channelAt(offset)] = value;
    if (!this.sent.isSet) this.scheduleFrame();
  }

  private scheduleFrame(): void {
    const period = frameCycles(this.board, DMX_CHANNELS);
    this.sent.setAfter(period - ((this.board.clock.now - this.state.resetAt) % period));
  }
}
