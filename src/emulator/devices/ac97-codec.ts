const RESET = 0x00;
const MIC_VOLUME = 0x0e;
const LINE_IN_VOLUME = 0x10;
const RECORD_SELECT = 0x1a;
const RECORD_GAIN = 0x1c;
const POWER = 0x26;

const MUTE = 0x8000;
const MIC_BOOST = 0x40;
const SOURCE_MIC = 0;
const SOURCE_LINE_IN = 4;
const SOURCE_STEREO_MIX = 5;
const SOURCE_MONO_MIX = 6;

/** The LM4550's registers: their value after reset, and the bits that can be written. */
const REGISTERS: Record<number, readonly [initial: number, writable: number]> = {
  [RESET]: [0x0d50, 0],
  0x02: [0x8000, 0x9f1f],
  0x04: [0x8000, 0x9f1f],
  0x06: [0x8000, 0x801f],
  0x0a: [0x0000, 0x801e],
  0x0c: [0x8008, 0x801f],
  [MIC_VOLUME]: [0x8008, 0x805f],
  [LINE_IN_VOLUME]: [0x8808, 0x9f1f],
  0x12: [0x8808, 0x9f1f],
  0x14: [0x8808, 0x9f1f],
  0x16: [0x8808, 0x9f1f],
  0x18: [0x8808, 0x9f1f],
  [RECORD_SELECT]: [0x0000, 0x0707],
  [RECORD_GAIN]: [0x8000, 0x8f0f],
  0x20: [0x0000, 0xa380],
  0x22: [0x0101, 0],
  [POWER]: [0x000f, 0xff00],
  0x28: [0x0201, 0],
  0x2a: [0x0000, 1],
  0x2c: [48000, 0xffff],
  0x32: [48000, 0xffff],
  0x7c: [0x4e53, 0],
  0x7e: [0x4350, 0],
};

/** A gain of 1, as a fixed-point number. */
export const UNITY_GAIN = 4096;

/** Gains move in steps of 1.5 dB. Rounding keeps them the same on every host. */
function gainOf(steps: number): number {
  return Math.round(UNITY_GAIN * 10 ** ((1.5 * steps) / 20));
}

/** The audio codec. The host's signal is wired to both its line and its microphone socket. */
export class Ac97Codec {
  readonly state = { registers: new Uint16Array(128) };

  reset(): void {
    for (const [index, [initial]] of Object.entries(REGISTERS))
      this.state.registers[+index] = initial;
  }

  read(index: number): number {
    return this.state.registers[index];
  }

  write(index: number, value: number): void {
    const [initial, writable] = REGISTERS[index] ?? [0, 0];
    if (index === RESET) this.reset();
    else this.state.registers[index] = (initial & ~writable) | (value & writable);
  }

  /** From the sockets to the converter. `shift` is 8 for the left channel and 0 for the right. */
  recordGain(shift: 0 | 8): number {
    const { registers } = this.state;
    if (registers[RECORD_GAIN] & MUTE) return 0;
    const steps = (registers[RECORD_GAIN] >> shift) & 15;
    const source = (registers[RECORD_SELECT] >> shift) & 7;
    if (source === SOURCE_MIC || source === SOURCE_LINE_IN) return gainOf(steps);
    if (source !== SOURCE_STEREO_MIX && source !== SOURCE_MONO_MIX) return 0;
    // A cable is in one socket at a time: the line input's, unless the mixer has muted that.
    const [line, mic] = [registers[LINE_IN_VOLUME], registers[MIC_VOLUME]];
    if (!(line & MUTE)) return gainOf(steps + 8 - ((line >> shift) & 31));
    return mic & MUTE ? 0 : gainOf(steps + 8 - (mic & 31) + (mic & MIC_BOOST ? 20 / 1.5 : 0));
  }
}
