import type { Alarm } from '../clock';
import type { Board, CsrDevice } from '../device';
import { checkPixelAddress } from '../memory/dma';
import type { Sweep } from '../memory/memory-system';

/** By word. */
enum Reg {
  reset,
  width,
  hsyncStart,
  hsyncEnd,
  lastColumn,
  height,
  vsyncStart,
  vsyncEnd,
  lastLine,
  base,
  activeBase,
  bursts,
  ddc,
  clockSelect,
}

const TIMING = 0x7ff;
const MASKS = [1, ...new Array<number>(8).fill(TIMING), 0x7ff_ffff, 0, 0x3_ffff, 0, 3, 0, 0];
const DEFAULTS = [1, 640, 656, 752, 799, 480, 492, 494, 524, 0, 0, 19200, 0, 0, 0, 0];

const PIXEL_CLOCKS = [25e6, 50e6, 65e6, 65e6];
/** The real board's fourth choice repeats its third; the turbo clock makes it fast enough for HD. */
const TURBO_PIXEL_CLOCK = 260e6;
const PIXELS_PER_BURST = 16;
/** Timings that no monitor could follow must not flood the host with frames. */
const MAX_REFRESH_HZ = 1000;

/** A picture in RGB565, row by row. */
export interface VgaFrame {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint16Array;
}

/** Whatever is wired to the port's two DDC pins, as the bits of their register. */
export interface DdcPins {
  read(): number;
  write(value: number): void;
}

/** The frame buffer. It scans whole frames, and takes a new base address between two. */
export class Vga implements CsrDevice {
  readonly state = { registers: Uint32Array.from(DEFAULTS), frames: 0 };
  /** Called at each vertical blank, once the buffer for the coming frame has been taken. */
  onFrame: () => void = () => {};
  ddc: DdcPins | undefined;

  private readonly verticalBlank: Alarm;

  constructor(private readonly board: Board) {
    this.verticalBlank = board.clock.createAlarm('vga.blank', () => this.startFrame());
  }

  get isEnabled(): boolean {
    return this.state.registers[Reg.reset] === 0;
  }

  /** The offset in SDRAM of the buffer on the screen. */
  get activeBase(): number {
    return this.state.registers[Reg.activeBase];
  }

  get width(): number {
    return this.state.registers[Reg.width];
  }

  get height(): number {
    return this.state.registers[Reg.height];
  }

  get refreshRate(): number {
    const { registers } = this.state;
    const choice = registers[Reg.clockSelect];
    const isTurbo = choice === 3 && this.board.clock.multiplier > 1;
    const pixels = (registers[Reg.lastColumn] + 1) * (registers[Reg.lastLine] + 1);
    return Math.min(MAX_REFRESH_HZ, (isTurbo ? TURBO_PIXEL_CLOCK : PIXEL_CLOCKS[choice]) / pixels);
  }

  /** The picture on the screen, or nothing while there is no signal. It may reuse `buffer`. */
  capture(buffer?: Uint16Array): VgaFrame | undefined {
    const { width, height } = this;
    if (!this.isEnabled || width * height === 0) return undefined;
    const pixels = buffer?.length === width * height ? buffer : new Uint16Array(width * height);
    // With too few bursts for its picture, the scan-out starts over in mid-frame.
    const fetched = PIXELS_PER_BURST * this.state.registers[Reg.bursts] || pixels.length;
    this.board.sdram.readHalves(this.activeBase & ~31, pixels.subarray(0, fetched));
    for (let done = fetched; done < pixels.length; done *= 2) pixels.copyWithin(done, 0, done);
    return { width, height, pixels };
  }

  reset(): void {
    this.state.registers.set(DEFAULTS);
    this.verticalBlank.cancel();
  }

  read(offset: number): number {
    const index: Reg = (offset >> 2) & 15;
    return index === Reg.ddc ? (this.ddc?.read() ?? 1) : this.state.registers[index];
  }

  write(offset: number, value: number): void {
    const index: Reg = (offset >> 2) & 15;
    if (index === Reg.base) checkPixelAddress(this.board, 'VGA', value);
    if (index === Reg.ddc) this.ddc?.write(value);
    else if (MASKS[index]) this.state.registers[index] = value & MASKS[index];
    if (!this.isEnabled) this.verticalBlank.cancel();
    else if (!this.verticalBlank.isSet) this.verticalBlank.setAfter(1);
  }

  private startFrame(): void {
    const { state } = this;
    state.registers[Reg.activeBase] = state.registers[Reg.base];
    state.frames++;
    const frameCycles = Math.round(this.board.clock.hz / this.refreshRate);
    this.verticalBlank.setAfter(frameCycles);
    this.board.memorySystem?.sweep('vga', this.scanOut(frameCycles));
    this.onFrame();
  }

  private scanOut(frameCycles: number): Sweep {
    const { registers } = this.state;
    const lines = registers[Reg.lastLine] + 1;
    const rowCycles = frameCycles / lines;
    return {
      address: this.activeBase,
      bytes: 2 * this.width * this.height,
      startAt: this.board.clock.now + Math.max(0, lines - this.height) * rowCycles,
      rowBytes: 2 * this.width || 1,
      rowCycles,
      byteCycles: rowCycles / (2 * (registers[Reg.lastColumn] + 1)),
    };
  }
}
