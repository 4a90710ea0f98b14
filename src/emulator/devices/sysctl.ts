import { BOARD_HZ } from '../clock';
import type { Board, CsrDevice } from '../device';
import { Irq } from '../interrupts';
import { Icap } from './icap';
import { Timer, TIMER_COUNTER } from './timer';

const GPIO_IN = 0x00;
const GPIO_OUT = 0x04;
const GPIO_INTERRUPT_ENABLE = 0x08;
const ICAP = 0x40;
const DEBUG_SCRATCH = 0x50;
const DEBUG_CONTROL = 0x54;
const CLOCK_FREQUENCY = 0x74;
const CAPABILITIES = 0x78;
const SYSTEM_ID = 0x7c;
const OFFSET_MASK = 0x7f;

const ICAP_READY = 1;
const DEBUG_ROM_LOCK = 1;
const BUS_ERRORS = 2;
/** Every optional core is fitted. */
const ALL_CAPABILITIES = 0x7ff;
/** SoC 1.3 on the board "M1". */
const IDENTITY = 0x1300_4d31;
/** The third production run, in the GPIO inputs above the three buttons. */
const PCB_REVISION = 2 << 3;

/** What the system controller switches outside itself. */
export interface SysctlWiring {
  enableBusErrors(enabled: boolean): void;
  /** Reloads the FPGA. */
  reboot(rescue: boolean): void;
}

/** The system controller: buttons, LEDs, timers, identity and reboot. */
export class Sysctl implements CsrDevice {
  readonly state;
  /** Bit 0 is the first LED. */
  onLeds: (leds: number) => void = () => {};

  private readonly timers: Timer[];
  private readonly icap: Icap;

  constructor(
    private readonly board: Board,
    private readonly wiring: SysctlWiring,
  ) {
    this.timers = [new Timer(board, 'timer0', Irq.timer0), new Timer(board, 'timer1', Irq.timer1)];
    this.icap = new Icap(wiring.reboot);
    this.state = {
      buttons: 0,
      leds: 0,
      interruptEnable: 0,
      scratch: 0,
      debugControl: 0,
      timers: this.timers.map((timer) => timer.state),
      icap: this.icap.state,
    };
  }

  get leds(): number {
    return this.state.leds;
  }

  get debugRomLocked(): boolean {
    return (this.state.debugControl & DEBUG_ROM_LOCK) !== 0;
  }

  /** `button` is 0, 1 or 2, from the left. */
  setButton(button: number, pressed: boolean): void {
    const { state } = this;
    const changed = (state.buttons ^ (pressed ? -1 : 0)) & (1 << button) & 7;
    state.buttons ^= changed;
    if (changed & state.interruptEnable) this.board.interrupts.pulse(Irq.gpio);
  }

  reset(): void {
    Object.assign(this.state, { interruptEnable: 0, scratch: 0, debugControl: 0 });
    for (const timer of this.timers) timer.reset();
    this.icap.reset();
    this.setLeds(0);
    this.afterRestore();
  }

  afterRestore(): void {
    this.wiring.enableBusErrors((this.state.debugControl & BUS_ERRORS) !== 0);
  }

  read(offset: number): number {
    const { state } = this;
    switch (offset & OFFSET_MASK) {
      case GPIO_IN:
        return state.buttons | PCB_REVISION;
      case GPIO_OUT:
        return state.leds;
      case GPIO_INTERRUPT_ENABLE:
        return state.interruptEnable;
      case ICAP:
        return ICAP_READY;
      case DEBUG_SCRATCH:
        return state.scratch;
      case DEBUG_CONTROL:
        return state.debugControl;
      case CLOCK_FREQUENCY:
        return BOARD_HZ;
      case CAPABILITIES:
        return ALL_CAPABILITIES;
      case SYSTEM_ID:
        return IDENTITY;
      default:
        return this.timerAt(offset)?.read(offset & 0xf) ?? 0;
    }
  }

  write(offset: number, value: number): void {
    const { state } = this;
    const register = offset & OFFSET_MASK;
    if (register === GPIO_OUT) this.setLeds(value & 3);
    else if (register === GPIO_INTERRUPT_ENABLE) state.interruptEnable = value & 0x7f;
    else if (register === ICAP) this.icap.write(value);
    else if (register === DEBUG_SCRATCH) state.scratch = value & 0xff;
    else if (register === SYSTEM_ID) this.board.requestReset();
    else if (register === DEBUG_CONTROL) {
      state.debugControl = (state.debugControl & DEBUG_ROM_LOCK) | (value & 3);
      this.afterRestore();
    } else this.timerAt(offset)?.write(offset & 0xf, value);
  }

  isVolatile(offset: number): boolean {
    return (offset & 0xf) === TIMER_COUNTER && (this.timerAt(offset)?.isRunning ?? false);
  }

  private timerAt(offset: number): Timer | undefined {
    const row = (offset & OFFSET_MASK) >> 4;
    return row === 1 || row === 2 ? this.timers[row - 1] : undefined;
  }

  private setLeds(leds: number): void {
    if (leds === this.state.leds) return;
    this.state.leds = leds;
    this.onLeds(leds);
  }
}
