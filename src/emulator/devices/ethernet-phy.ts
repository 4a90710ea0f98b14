import type { MdioPins } from './ethernet';

const DATA_OUT = 1;
const DRIVE = 4;
const CLOCK = 8;

const PHY_ADDRESS = 1;
const PREAMBLE_BITS = 32;
/** Start, operation, address and register number; then two bits of turnaround and 16 of data. */
const HEADER_BITS = 14;
const FRAME_BITS = 32;
const START_WRITE = 0b0101;
const START_READ = 0b0110;

const CONTROL = 0;
const SOFT_RESET = 0x8000;

/** A KSZ8001's registers: their value with a link at 100 Mbit/s, and the bits that can be written. */
const REGISTERS: Partial<Record<number, readonly [initial: number, writable: number]>> = {
  [CONTROL]: [0x3100, 0x7d80],
  1: [0x782d, 0],
  2: [0x0022, 0],
  3: [0x161a, 0],
  4: [0x01e1, 0xa5ff],
  5: [0x45e1, 0],
  6: [0x0005, 0],
  0x1b: [0x0000, 0xff00],
  0x1f: [0x0018, 0x2303],
};

/** The PHY's management interface. Its link is always up. */
export class EthernetPhy implements MdioPins {
  readonly state = {
    pins: 0,
    registers: new Uint16Array(32),
    preamble: 0,
    /** Of the frame so far; 0 between frames. */
    bits: 0,
    frame: 0,
    /** Its top bit is on the wire. The pull-up reads as ones. */
    reply: -1,
  };

  reset(): void {
    Object.assign(this.state, { pins: 0, preamble: 0, bits: 0, frame: 0, reply: -1 });
    this.resetRegisters();
  }

  read(): number {
    return this.state.pins | (this.data << 1);
  }

  write(value: number): void {
    // A driver may change clock and data with one write; the PHY then samples the old data.
    if (value & ~this.state.pins & CLOCK) this.takeBit(this.data);
    this.state.pins = value & (DATA_OUT | DRIVE | CLOCK);
  }

  private get data(): number {
    const { pins, reply } = this.state;
    return pins & DRIVE ? pins & DATA_OUT : reply >>> 31;
  }

  private takeBit(bit: number): void {
    const { state } = this;
    state.reply = (state.reply << 1) | 1;
    if (state.bits === 0 && (bit || state.preamble < PREAMBLE_BITS)) {
      state.preamble = bit ? Math.min(state.preamble + 1, PREAMBLE_BITS) : 0;
      return;
    }
    state.frame = (state.frame << 1) | bit;
    state.bits++;
    if (state.bits === HEADER_BITS) {
      const index = addressedRegister(state.frame & 0x3fff, START_READ);
      if (index !== undefined) state.reply = 0x8000_3fff | (state.registers[index] << 14);
    } else if (state.bits === FRAME_BITS) {
      const index = addressedRegister(state.frame >>> 18, START_WRITE);
      if (index !== undefined) this.writeRegister(index, state.frame & 0xffff);
      state.bits = state.preamble = 0;
    }
  }

  private writeRegister(index: number, value: number): void {
    const [initial, writable] = REGISTERS[index] ?? [0, 0];
    if (index === CONTROL && value & SOFT_RESET) this.resetRegisters();
    else this.state.registers[index] = (initial & ~writable) | (value & writable);
  }

  private resetRegisters(): void {
    const { registers } = this.state;
    registers.forEach((_, index) => (registers[index] = REGISTERS[index]?.[0] ?? 0));
  }
}

/** Address 0 is the broadcast address, which this PHY answers too. */
function addressedRegister(header: number, operation: number): number | undefined {
  const address = (header >> 5) & 31;
  const isMeant = header >> 10 === operation && (address === PHY_ADDRESS || address === 0);
  return isMeant ? header & 31 : undefined;
}
