import type { Alarm } from '../clock';
import { crc32 } from '../crc32';
import type { Board, CsrDevice } from '../device';
import { Irq } from '../interrupts';
import { ByteMemory } from './byte-memory';

const SETUP = 0x00;
const MDIO = 0x04;
const SLOT_0_STATE = 0x08;
const SLOT_0_COUNT = 0x0c;
const SLOT_1_STATE = 0x10;
const SLOT_1_COUNT = 0x14;
const TRANSMIT_COUNT = 0x18;
const OFFSET_MASK = 0x1f;

const LOADED = 1;
const PENDING = 2;

const BUFFER_SIZE = 2048;
const TRANSMIT_BUFFER = 2 * BUFFER_SIZE;
const PREAMBLE = [0x55, 0x55, 0x55, 0x55, 0x55, 0x55, 0x55, 0xd5];
const CRC_SIZE = 4;
const SHORTEST_FRAME = 60;
const LONGEST_FRAME = BUFFER_SIZE - 1 - PREAMBLE.length - CRC_SIZE;
const GAP_BYTES = 12;
/** 100 Mbit/s at 80 MHz. The turbo clock speeds the wire up too. */
const CYCLES_PER_BYTE = 6.4;
/** Frames from the host wait for a free slot, as in a switch, until this many are waiting. */
const MAX_WAITING = 16384;

/** The PHY's management pins, as the bits of their register. */
export interface MdioPins {
  read(): number;
  write(value: number): void;
}

/** The Ethernet MAC. In its buffers a frame has its preamble and CRC; on the host's side, neither. */
export class Ethernet implements CsrDevice {
  readonly state = {
    phyReset: 0,
    slotStates: [0, 0],
    slotCounts: [0, 0],
    transmitCount: 0,
    buffers: new Uint8Array(4 * BUFFER_SIZE),
    waiting: [] as Uint8Array[],
  };
  /** The two receive slots and the transmit buffer, as the system bus sees them. */
  readonly memory = new ByteMemory(this.state.buffers);
  onTransmit: (frame: Uint8Array) => void = () => {};
  mdio: MdioPins | undefined;

  private readonly sent: Alarm;
  private readonly arrived: Alarm;

  constructor(private readonly board: Board) {
    this.sent = board.clock.createAlarm('ethernet.sent', () => this.finishSending());
    this.arrived = board.clock.createAlarm('ethernet.arrived', () => this.fillSlot());
  }

  /** Frames from the host that the guest has not received yet. */
  get backlog(): number {
    return this.state.waiting.length;
  }

  /**
   * Sends a frame to the board; on an idle wire it sets out after `delay` seconds.
   * False if it is too long, or too many are waiting.
   */
  receive(frame: Uint8Array, delay = 0): boolean {
    if (frame.length > LONGEST_FRAME || this.backlog >= MAX_WAITING) return false;
    const length = Math.max(frame.length, SHORTEST_FRAME);
    const wire = new Uint8Array(PREAMBLE.length + length + CRC_SIZE);
    wire.set(PREAMBLE);
    wire.set(frame, PREAMBLE.length);
    const crc = crc32(wire.subarray(PREAMBLE.length, -CRC_SIZE));
    new DataView(wire.buffer).setUint32(wire.length - CRC_SIZE, crc, true);
    this.state.waiting.push(wire);
    this.update(delay * this.board.clock.hz);
    return true;
  }

  reset(): void {
    const { state } = this;
    Object.assign(state, { phyReset: 1, transmitCount: 0 });
    state.slotStates.fill(0);
    state.slotCounts.fill(0);
    state.waiting.length = 0;
    this.sent.cancel();
    this.arrived.cancel();
    this.update();
  }

  read(offset: number): number {
    const { state } = this;
    switch (offset & OFFSET_MASK) {
      case SETUP:
        return state.phyReset;
      case MDIO:
        return this.mdio?.read() ?? 0;
      case SLOT_0_STATE:
        return state.slotStates[0];
      case SLOT_0_COUNT:
        return state.slotCounts[0];
      case SLOT_1_STATE:
        return state.slotStates[1];
      case SLOT_1_COUNT:
        return state.slotCounts[1];
      case TRANSMIT_COUNT:
        return state.transmitCount;
      default:
        return 0;
    }
  }

  write(offset: number, value: number): void {
    const { state } = this;
    const register = offset & OFFSET_MASK;
    if (register === SETUP) state.phyReset = value & 1;
    else if (register === MDIO) this.mdio?.write(value);
    else if (register === SLOT_0_STATE) state.slotStates[0] = value & 3;
    else if (register === SLOT_1_STATE) state.slotStates[1] = value & 3;
    else if (register === TRANSMIT_COUNT) {
      state.transmitCount = value & (BUFFER_SIZE - 1);
      if (state.transmitCount && !this.sent.isSet)
        this.sent.setAfter((state.transmitCount + GAP_BYTES) * CYCLES_PER_BYTE);
    }
    this.update();
  }

  private update(delayCycles = 0): void {
    const { slotStates, waiting, phyReset } = this.state;
    this.board.interrupts.setLevel(
      Irq.ethernetRx,
      ((slotStates[0] | slotStates[1]) & PENDING) !== 0,
    );
    if (waiting.length > 0 && !phyReset && slotStates.includes(LOADED) && !this.arrived.isSet)
      this.arrived.setAfter(delayCycles + (waiting[0].length + GAP_BYTES) * CYCLES_PER_BYTE);
  }

  private fillSlot(): void {
    const { state } = this;
    const slot = state.slotStates.indexOf(LOADED);
    const wire = slot < 0 ? undefined : state.waiting.shift();
    if (!wire) return;
    state.buffers.set(wire, slot * BUFFER_SIZE);
    state.slotCounts[slot] = wire.length;
    state.slotStates[slot] = PENDING;
    this.update();
  }

  private finishSending(): void {
    const { state } = this;
    const wire = state.buffers.subarray(TRANSMIT_BUFFER, TRANSMIT_BUFFER + state.transmitCount);
    state.transmitCount = 0;
    this.board.interrupts.pulse(Irq.ethernetTx);
    if (state.phyReset) return;
    const frame = wire.slice(wire.indexOf(0xd5) + 1, -CRC_SIZE);
    const crc = crc32(frame);
    const intact =
      frame.length > 0 &&
      wire.subarray(-CRC_SIZE).every((byte, at) => byte === ((crc >> (8 * at)) & 0xff));
    if (intact) this.onTransmit(frame);
    else
      this.board.warn(
        'Ethernet frame sent with a bad preamble or CRC',
        0xb000_0000 + TRANSMIT_BUFFER,
      );
  }
}
