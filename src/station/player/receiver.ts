// Listens to the board's Ethernet, VGA and serial ports, and pairs each picture with its report.
import { SDRAM_MASK } from '../../emulator/memory/layout';
import type { Machine } from '../../emulator/machine';
import { REPORT } from './layout';
import { type Message, messageIn } from './link';
import { type Frame, type FrameReport, readReport } from './report';
import type { ShowState } from './show-state';
import { decode } from './struct';

export interface Fault {
  readonly kind: 'crashed' | 'hung';
  readonly message: string;
}

export interface Reception {
  isReady: boolean;
  fault: Fault | null;
  /** The line that the serial console is printing. */
  consoleLine: string;
  /** The cycle of the last sign of life. */
  lastHeardAt: number;
  /** Pieces of the variables of frames that have not been reported yet. */
  variables: { frame: number; bytes: Uint8Array }[];
  /** The frame that will show at a coming vertical blank. */
  announced: { index: number; base: number; report: FrameReport } | null;
  /** The index of the last frame that left the VGA port. */
  lastShown: number;
}

const LONGEST_LINE = 200;
const SPARE_PICTURES = 4;

export function newReception(): Reception {
  return {
    isReady: false,
    fault: null,
    consoleLine: '',
    lastHeardAt: 0,
    variables: [],
    announced: null,
    lastShown: -1,
  };
}

/** Stops the machine's run whenever it has news. */
export class Receiver {
  private readonly frames: Frame[] = [];
  private readonly spare: Uint16Array[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly state: { readonly reception: Reception; readonly show: ShowState },
  ) {
    machine.ethernet.onTransmit = (packet) => {
      const message = messageIn(packet);
      if (message) this.onMessage(message);
    };
    machine.vga.onFrame = () => this.onVerticalBlank();
    machine.uart.onTransmit = (byte) => this.onConsole(String.fromCharCode(byte));
    machine.onReset = () => this.fail('crashed', 'The board reset itself');
  }

  takeFrames(): Frame[] {
    return this.frames.splice(0);
  }

  recycle(pixels: Uint16Array): void {
    if (this.spare.length < SPARE_PICTURES) this.spare.push(pixels);
  }

  fail(kind: Fault['kind'], message: string): void {
    this.state.reception.fault ??= { kind, message };
    this.machine.stop();
  }

  private onMessage({ kind, argument, payload }: Message): void {
    const { reception } = this.state;
    reception.lastHeardAt = this.machine.cycles;
    if (kind === 'variables') reception.variables.push({ frame: argument, bytes: payload });
    else if (kind === 'report') this.onReport(payload);
    else if (reception.isReady) this.fail('crashed', 'The firmware started again');
    else {
      reception.isReady = true;
      this.machine.stop();
    }
  }

  private onReport(payload: Uint8Array): void {
    const { reception, show } = this.state;
    const raw = decode(REPORT, payload);
    const pieces = reception.variables.filter(({ frame }) => frame === raw.frame);
    reception.variables = reception.variables.filter(({ frame }) => frame > raw.frame);
    show.onBoard = { serial: raw.selection, patches: [raw.patch, raw.leaving] };
    const report = readReport(raw, {
      patch: show.patches.find(({ address }) => address === raw.patch),
      slots: pieces.length > 0 ? Buffer.concat(pieces.map(({ bytes }) => bytes)) : undefined,
      clockMultiplier: this.machine.clock.multiplier,
      budget: Math.round(this.machine.cyclesPerSecond / show.settings.fps),
    });
    reception.announced = { index: raw.frame, base: raw.screen & SDRAM_MASK, report };
  }

  private onVerticalBlank(): void {
    const { reception } = this.state;
    const { announced } = reception;
    const { vga } = this.machine;
    const picture = announced?.base === vga.activeBase && vga.capture(this.spare.pop());
    if (!announced || !picture) return;
    this.frames.push({ ...picture, index: announced.index, report: announced.report });
    reception.lastShown = announced.index;
    reception.announced = null;
    this.machine.stop();
  }

  private onConsole(character: string): void {
    const { reception } = this.state;
    const line = reception.consoleLine;
    reception.consoleLine = character === '\n' ? '' : (line + character).slice(0, LONGEST_LINE);
    if (character === '\n' && line.startsWith('Fault: '))
      this.fail('crashed', `The firmware crashed: ${line.slice('Fault: '.length).trim()}`);
  }
}
