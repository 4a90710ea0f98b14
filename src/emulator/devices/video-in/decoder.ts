import type { I2cChip } from '../i2c-port';
import type { VideoStandard } from './standards';

const CONTRAST = 0x08;
const BRIGHTNESS = 0x0a;
const HUE = 0x0b;
const FREE_RUN_LUMA = 0x0c;
const FREE_RUN_CHROMA = 0x0d;
const BANK = 0x0e;
const POWER = 0x0f;
const STATUS_1 = 0x10;
const IDENTITY = 0x11;
const STATUS_3 = 0x13;
const SATURATION_CB = 0xe3;
const SATURATION_CR = 0xe4;

const HIDDEN_BANK = 0x80;
const CHIP_RESET = 0x80;
const ADV7181B = 0x13;
const UNITY = 0x80;

/** Locked to lines, subcarrier and AGC level, and the standard that was detected. */
const LOCKED_STATUS_1 = { ntsc: 0x0d, pal: 0x4d } as const;
const LOCKED_STATUS_3 = { ntsc: 0x69, pal: 0x6d } as const;
const FREE_RUNNING = 0x10;

const DEFAULTS: Readonly<Record<number, number>> = {
  0x01: 0xc8,
  0x03: 0x0c,
  0x04: 0x45,
  0x07: 0x7f,
  [CONTRAST]: UNITY,
  [FREE_RUN_LUMA]: 0x36,
  [FREE_RUN_CHROMA]: 0x7c,
  [SATURATION_CB]: UNITY,
  [SATURATION_CR]: UNITY,
};

/** What the decoder does to a picture. Gains are fractions of 128. */
export interface Adjustments {
  readonly contrast: number;
  /** In steps of luma. */
  readonly brightness: number;
  /** Turns and scales (Cb, Cr): a 2x2 matrix, row by row. */
  readonly chroma: readonly number[];
}

const signed = (byte: number): number => (byte << 24) >> 24;

/** The ADV7181B, as its I2C bus sees it. The host's signal reaches all of its inputs. */
export class Decoder implements I2cChip {
  readonly address = 0x20;
  readonly state = {
    /** The second 256 are the maker's hidden bank. */
    registers: new Uint8Array(512),
    connected: false,
    /** With no signal the chip runs on in the last standard. */
    standard: 'pal' as VideoStandard,
  };

  get adjustments(): Adjustments {
    const { registers } = this.state;
    // 128 steps are a quarter turn of hue, and the whole range of luma.
    const angle = (signed(registers[HUE]) * Math.PI) / 256;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const [blue, red] = [registers[SATURATION_CB], registers[SATURATION_CR]];
    return {
      contrast: registers[CONTRAST],
      brightness: Math.round((signed(registers[BRIGHTNESS]) * 219) / 127),
      chroma: [blue * cos, blue * sin, -red * sin, red * cos].map(Math.round),
    };
  }

  /** Y, Cb and Cr of the screen that the chip makes up when it has no signal. */
  get freeRunColour(): [number, number, number] {
    const { registers } = this.state;
    const chroma = registers[FREE_RUN_CHROMA];
    return [registers[FREE_RUN_LUMA] & 0xfc, (chroma << 4) & 0xf0, chroma & 0xf0];
  }

  reset(): void {
    const { registers } = this.state;
    registers.forEach((_, index) => (registers[index] = DEFAULTS[index] ?? 0));
  }

  readRegister(index: number): number {
    const { registers, connected, standard } = this.state;
    const at = this.locate(index);
    if (at === IDENTITY) return ADV7181B;
    if (at === STATUS_1) return connected ? LOCKED_STATUS_1[standard] : 0;
    if (at === STATUS_3) return connected ? LOCKED_STATUS_3[standard] : FREE_RUNNING;
    return registers[at];
  }

  writeRegister(index: number, value: number): void {
    const at = this.locate(index);
    if (at === POWER && value & CHIP_RESET) this.reset();
    else this.state.registers[at] = value;
  }

  private locate(index: number): number {
    return index !== BANK && this.state.registers[BANK] & HIDDEN_BANK ? 256 + index : index;
  }
}
