import { type Alarm, BOARD_HZ } from '../clock';
import type { Board, CsrDevice } from '../device';

const DATA = 0x00;
const DIVISOR = 0x04;
const STATUS = 0x08;
const CONTROL = 0x0c;
const DEBUG = 0x10;
const OFFSET_MASK = 0x1f;

const TRANSMITTER_EMPTY = 1;
const RECEIVED = 2;
const TRANSMITTED = 4;
const THRU = 4;

/** Ten bits, each sampled 16 times. */
const TICKS_PER_BYTE = 160;
/** Bytes from the host beyond this many are dropped. */
const MAX_WAITING = 1 << 20;

export interface UartOptions {
  readonly name: string;
  readonly irq: number;
  readonly baud: number;
  /** The host holds each byte back until the guest has taken the last, so that none is overrun. */
  readonly patient: boolean;
}

/** The serial port's core, which the MIDI port shares. */
export class Uart implements CsrDevice {
  readonly state = {
    data: 0,
    divisor: 0,
    status: 0,
    control: 0,
    debug: 0,
    /** What the host has sent, from `waitingFrom` on, that has not yet crossed the wire. */
    waiting: [] as number[],
    waitingFrom: 0,
  };
  /** Called as each byte starts to leave. */
  onTransmit: (byte: number) => void = () => {};
  /** The socket's end of a loop-back cable. */
  toCable: (byte: number) => void = () => {};

  private readonly sent: Alarm;
  private readonly arrived: Alarm;

  constructor(
    private readonly board: Board,
    private readonly options: UartOptions,
  ) {
    this.sent = board.clock.createAlarm(`${options.name}.sent`, () =>
      this.setStatus(this.state.status | TRANSMITTER_EMPTY | TRANSMITTED),
    );
    this.arrived = board.clock.createAlarm(`${options.name}.arrived`, () => this.takeByte());
  }

  /** Bytes from the host that the guest has not received yet. */
  get backlog(): number {
    return this.state.waiting.length - this.state.waitingFrom;
  }

  /** Sends bytes to the board, at the line's speed. */
  receive(bytes: Iterable<number>): void {
    for (const byte of bytes) if (this.backlog < MAX_WAITING) this.state.waiting.push(byte & 0xff);
    this.startNextByte();
  }

  reset(): void {
    const divisor = Math.floor(BOARD_HZ / this.options.baud / 16);
    Object.assign(this.state, { divisor, control: 0, debug: 0 });
    this.sent.cancel();
    this.setStatus(TRANSMITTER_EMPTY);
  }

  read(offset: number): number {
    const { data, divisor, status, control, debug } = this.state;
    switch (offset & OFFSET_MASK) {
      case DATA:
        return data;
      case DIVISOR:
        return divisor;
      case STATUS:
        return status;
      case CONTROL:
        return control;
      case DEBUG:
        return debug;
      default:
        return 0;
    }
  }

  write(offset: number, value: number): void {
    const { state } = this;
    const register = offset & OFFSET_MASK;
    if (register === DATA) this.transmit(value & 0xff);
    else if (register === DIVISOR) state.divisor = value & 0xffff;
    else if (register === STATUS)
      this.setStatus(state.status & ~(value & (RECEIVED | TRANSMITTED)));
    else if (register === DEBUG) state.debug = value & 1;
    else if (register === CONTROL) {
      state.control = value & 7;
      this.setStatus(state.status);
    }
  }

  private get cyclesPerByte(): number {
    return TICKS_PER_BYTE * (this.state.divisor || 0x1_0000) * this.board.clock.multiplier;
  }

  private transmit(byte: number): void {
    this.setStatus(this.state.status & ~TRANSMITTER_EMPTY);
    this.sent.setAfter(this.cyclesPerByte);
    // In thru mode the output pin follows the input, and the transmitter is not connected.
    if (this.state.control & THRU) return;
    this.toCable(byte);
    this.onTransmit(byte);
  }

  private startNextByte(): void {
    const blocked = this.options.patient && this.state.status & RECEIVED;
    if (this.backlog > 0 && !this.arrived.isSet && !blocked)
      this.arrived.setAfter(this.cyclesPerByte);
  }

  private takeByte(): void {
    const { state } = this;
    state.data = state.waiting[state.waitingFrom++];
    if (state.waitingFrom > this.backlog) {
      state.waiting.splice(0, state.waitingFrom);
      state.waitingFrom = 0;
    }
    this.setStatus(state.status | RECEIVED);
    if (state.control & THRU) this.onTransmit(state.data);
  }

  private setStatus(status: number): void {
    this.state.status = status;
    this.board.interrupts.setLevel(
      this.options.irq,
      ((status >> 1) & this.state.control & 3) !== 0,
    );
    this.startNextByte();
  }
}
