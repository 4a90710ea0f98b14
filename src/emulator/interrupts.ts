/** The CPU's interrupt inputs, by their bit in IP and IM. */
export const Irq = {
  uart: 0,
  gpio: 1,
  timer0: 2,
  timer1: 3,
  ac97Request: 4,
  ac97Reply: 5,
  ac97Playback: 6,
  ac97Record: 7,
  pfpu: 8,
  tmu: 9,
  ethernetRx: 10,
  ethernetTx: 11,
  videoIn: 12,
  midi: 13,
  infrared: 14,
  usb: 15,
  /** The stock board ties this line low. */
  textureCore: 16,
} as const;

/** The LM32's pending-interrupt latch, and the wires that set it. */
export class Interrupts {
  /** The IP register. */
  pending = 0;
  /** Lines that a device holds high; acknowledging one of those has no lasting effect. */
  held = 0;

  pulse(line: number): void {
    this.pending |= 1 << line;
  }

  setLevel(line: number, high: boolean): void {
    this.held = high ? this.held | (1 << line) : this.held & ~(1 << line);
    this.pending |= this.held;
  }

  acknowledge(lines: number): void {
    this.pending = (this.pending & ~lines) | this.held;
  }

  reset(): void {
    this.pending = this.held = 0;
  }
}
