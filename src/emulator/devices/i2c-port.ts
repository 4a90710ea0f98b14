const SDA_OUT = 2;
const SDA_DRIVE = 4;
const SCL = 8;
const ACKNOWLEDGE_BIT = 8;

/** A chip with 256 numbered registers, whose index moves on with each byte. */
export interface I2cChip {
  /** Seven bits. */
  readonly address: number;
  readRegister(index: number): number;
  writeRegister(index: number, value: number): void;
}

type Phase = 'idle' | 'address' | 'index' | 'writing' | 'reading';

const AFTER_RESET = {
  pins: 0,
  phase: 'idle' as Phase,
  bits: 0,
  byte: 0,
  index: 0,
  chipPullsLow: false,
};

/** A register whose bits are the two pins of an I2C bus, with one chip on that bus. */
export class I2cPort {
  readonly state = { ...AFTER_RESET };

  constructor(private readonly chip: I2cChip) {}

  reset(): void {
    Object.assign(this.state, AFTER_RESET);
  }

  read(): number {
    return this.state.pins | this.data;
  }

  write(value: number): void {
    const { state } = this;
    const [clockBefore, dataBefore] = [state.pins & SCL, this.data];
    state.pins = value & (SDA_OUT | SDA_DRIVE | SCL);
    const clock = state.pins & SCL;
    if (clock && clockBefore) {
      // Data that moves under a high clock is a stop or a start.
      if (this.data !== dataBefore)
        Object.assign(state, { phase: this.data ? 'idle' : 'address', bits: 0 });
    } else if (state.phase !== 'idle') {
      if (clock) this.sampleBit();
      else if (clockBefore) this.presentBit();
    }
  }

  private get data(): number {
    const { pins, chipPullsLow } = this.state;
    return chipPullsLow || (pins & (SDA_DRIVE | SDA_OUT)) === SDA_DRIVE ? 0 : 1;
  }

  private sampleBit(): void {
    const { state } = this;
    if (state.bits++ < ACKNOWLEDGE_BIT) {
      state.byte = ((state.byte << 1) | this.data) & 0xff;
      return;
    }
    state.bits = 0;
    if (state.phase !== 'reading') return;
    if (this.data) state.phase = 'idle';
    else state.byte = this.chip.readRegister(this.takeIndex());
  }

  private presentBit(): void {
    const { state } = this;
    if (state.bits === ACKNOWLEDGE_BIT) state.chipPullsLow = this.acceptByte();
    else state.chipPullsLow = state.phase === 'reading' && !(state.byte & 0x80);
  }

  /** Whether the chip acknowledges. */
  private acceptByte(): boolean {
    const { state } = this;
    const { phase, byte } = state;
    if (phase === 'reading') return false;
    if (phase === 'writing') this.chip.writeRegister(this.takeIndex(), byte);
    else if (phase === 'index') Object.assign(state, { index: byte, phase: 'writing' });
    else if (byte >> 1 !== this.chip.address) state.phase = 'idle';
    else state.phase = byte & 1 ? 'reading' : 'index';
    return state.phase !== 'idle';
  }

  private takeIndex(): number {
    const { index } = this.state;
    this.state.index = (index + 1) & 0xff;
    return index;
  }
}
