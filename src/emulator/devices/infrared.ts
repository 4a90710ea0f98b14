import { type Alarm, BOARD_HZ } from '../clock';
import type { Board, CsrDevice } from '../device';
import { Irq } from '../interrupts';

/** The receiver samples 16 times a bit, at 596 bits a second, and reports at its 228th sample. */
const CYCLES_PER_CODE = 228 * Math.floor(BOARD_HZ / 596 / 16);
const MAX_WAITING = 64;

export interface Rc5Code {
  /** 0 to 31; a television is 0. */
  readonly address?: number;
  /** 0 to 127. */
  readonly command: number;
  /** A held key repeats its toggle bit. Left out, it flips, as for a new press. */
  readonly toggle?: boolean;
}

function checkRange(name: string, value: number, last: number): void {
  if (!Number.isInteger(value) || value < 0 || value > last)
    throw new RangeError(`an RC5 ${name} is a whole number from 0 to ${last}, not ${value}`);
}

/** The RC5 receiver, and a remote control pointed at it. */
export class Infrared implements CsrDevice {
  readonly state = { code: 0, toggle: false, waiting: [] as number[] };

  private readonly arrived: Alarm;

  constructor(private readonly board: Board) {
    this.arrived = board.clock.createAlarm('infrared.arrived', () => {
      this.state.code = this.state.waiting.shift() as number;
      board.interrupts.pulse(Irq.infrared);
      this.startCode();
    });
  }

  send({ address = 0, command, toggle = !this.state.toggle }: Rc5Code): void {
    checkRange('address', address, 31);
    checkRange('command', command, 127);
    const { state } = this;
    if (state.waiting.length >= MAX_WAITING) return;
    state.toggle = toggle;
    // The second start bit doubles as the command's seventh, inverted.
    const head = (Number(command < 64) << 12) | (Number(toggle) << 11);
    state.waiting.push(head | (address << 6) | (command & 63));
    this.startCode();
  }

  reset(): void {
    this.state.waiting.length = 0;
    this.arrived.cancel();
  }

  read(): number {
    return this.state.code;
  }

  write(): void {}

  private startCode(): void {
    if (this.state.waiting.length > 0 && !this.arrived.isSet)
      this.arrived.setAfter(CYCLES_PER_CODE * this.board.clock.multiplier);
  }
}
