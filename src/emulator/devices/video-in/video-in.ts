import type { Alarm } from '../../clock';
import type { Board, CsrDevice } from '../../device';
import { Irq } from '../../interrupts';
import { checkPixelAddress } from '../../memory/dma';
import { SDRAM_MASK } from '../../memory/layout';
import { I2cPort } from '../i2c-port';
import { Decoder } from './decoder';
import { checkPicture, type Picture } from './picture';
import { Signal } from './signal';
import { LINE_PIXELS, TICKS_PER_SECOND, TIMINGS, type VideoStandard } from './standards';

const I2C = 0x00;
const FIELDS = 0x04;
const BASE = 0x08;
const MAX_BURSTS = 0x0c;
const OFFSET_MASK = 0x1f;

const BUSY = 4;
const BURST_PIXELS = 16;
const BURST_BYTES = 32;
const BURSTS_PER_LINE = LINE_PIXELS / BURST_PIXELS;
const TICKS_PER_BURST = 2 * BURST_PIXELS;
const COUNT_MASK = 0x7fff;

const AFTER_RESET = {
  filter: 0,
  base: 0,
  maxBursts: 12960,
  doneBursts: 0,
  busy: false,
  /** Of the capture that is running, or ran last. */
  address: 0,
  bursts: 0,
  /** The field that is arriving, and how many of its bursts the capture takes. */
  field: 0,
  fieldBursts: 0,
  nextField: 0,
};

/** The BT.656 capture core. What it takes of a field reaches SDRAM in one go, at its end. */
export class VideoIn implements CsrDevice {
  private readonly decoder = new Decoder();
  private readonly i2c = new I2cPort(this.decoder);
  private readonly signal = new Signal(this.decoder);
  private readonly fieldStarts: Alarm;
  private readonly fieldTaken: Alarm;

  readonly state = {
    ...AFTER_RESET,
    decoder: this.decoder.state,
    i2c: this.i2c.state,
    signal: this.signal.state,
  };

  constructor(private readonly board: Board) {
    this.fieldTaken = board.clock.createAlarm('videoIn.taken', () => this.storeField());
    this.fieldStarts = board.clock.createAlarm('videoIn.starts', () => this.startField());
  }

  /** Undefined while nothing is plugged in. */
  get standard(): VideoStandard | undefined {
    return this.state.decoder.connected ? this.state.decoder.standard : undefined;
  }

  /** Plugs in a source, which shows the test card until it is given a picture. */
  connect(standard: VideoStandard = 'pal'): void {
    if (!Object.hasOwn(TIMINGS, standard))
      throw new RangeError(`unknown video standard "${standard}": expected pal or ntsc`);
    Object.assign(this.state.decoder, { connected: true, standard });
  }

  disconnect(): void {
    this.state.decoder.connected = false;
    this.signal.show(null);
  }

  /** Shows a copy of the picture, stretched over the frame, until the next one. */
  show(picture: Picture): void {
    checkPicture(picture);
    const { width, height, data } = picture;
    this.signal.show({ width, height, data: new Uint8Array(data) });
    this.state.decoder.connected = true;
  }

  showTestCard(): void {
    this.signal.show(null);
    this.state.decoder.connected = true;
  }

  afterRestore(): void {
    this.signal.forget();
  }

  reset(): void {
    Object.assign(this.state, AFTER_RESET);
    this.decoder.reset();
    this.i2c.reset();
    this.fieldStarts.cancel();
    this.fieldTaken.cancel();
  }

  read(offset: number): number {
    const { filter, busy, base, maxBursts, doneBursts } = this.state;
    const registers = [this.i2c.read(), filter | (busy ? BUSY : 0), base, maxBursts, doneBursts];
    return registers[(offset & OFFSET_MASK) >> 2] ?? 0;
  }

  write(offset: number, value: number): void {
    const { state } = this;
    const register = offset & OFFSET_MASK;
    if (register === BASE) checkPixelAddress(this.board, 'video input', value);
    if (register === I2C) this.i2c.write(value);
    else if (register === BASE) state.base = value & SDRAM_MASK & -BURST_BYTES;
    else if (register === MAX_BURSTS) state.maxBursts = value & COUNT_MASK;
    else if (register === FIELDS) {
      state.filter = value & 3;
      if (state.filter && !this.fieldStarts.isSet) this.awaitField();
    }
  }

  private cyclesOf(ticks: number): number {
    return Math.ceil((ticks * (this.board.clock.hz / 1e6)) / (TICKS_PER_SECOND / 1e6));
  }

  /** The signal runs whether or not anything captures it, so its phase follows from the clock. */
  private awaitField(): void {
    const { lineTicks, frameLines, fields } = TIMINGS[this.state.decoder.standard];
    const { now } = this.board.clock;
    const frameCycles = this.cyclesOf(lineTicks * frameLines);
    const waits = fields.map(
      ({ firstLine }) =>
        frameCycles - ((now + frameCycles - this.cyclesOf(firstLine * lineTicks)) % frameCycles),
    );
    this.state.nextField = waits[0] < waits[1] ? 0 : 1;
    this.fieldStarts.setAfter(waits[this.state.nextField]);
  }

  private startField(): void {
    const { state } = this;
    // Only a change of standard can cut a field short.
    if (this.fieldTaken.isSet) this.storeField();
    state.field = state.nextField;
    if (state.filter & (1 << state.field))
      Object.assign(state, {
        busy: true,
        address: state.base,
        doneBursts: state.bursts,
        bursts: 0,
      });
    if (state.busy || state.filter) this.awaitField();
    if (!state.busy) return;

    // A capture that wants more than the field has goes on into the next one.
    const { lineTicks, fields } = TIMINGS[state.decoder.standard];
    const wanted = ((state.maxBursts - state.bursts - 1) & COUNT_MASK) + 1;
    state.fieldBursts = Math.min(wanted, fields[state.field].lines * BURSTS_PER_LINE);
    const wholeLines = Math.floor((state.fieldBursts - 1) / BURSTS_PER_LINE);
    const inLastLine = state.fieldBursts - wholeLines * BURSTS_PER_LINE;
    this.fieldTaken.setAfter(this.cyclesOf(wholeLines * lineTicks + inLastLine * TICKS_PER_BURST));
    this.board.memorySystem?.sweep('videoIn', {
      address: state.address,
      bytes: state.fieldBursts * BURST_BYTES,
      startAt: this.board.clock.now,
      rowBytes: 2 * LINE_PIXELS,
      rowCycles: this.cyclesOf(lineTicks),
      byteCycles: this.cyclesOf(TICKS_PER_BURST) / BURST_BYTES,
    });
  }

  private storeField(): void {
    const { state } = this;
    this.fieldTaken.cancel();
    const pixels = this.signal.pixelsOf(state.field).subarray(0, state.fieldBursts * BURST_PIXELS);
    const chips = this.board.memorySystem?.chips;
    if (chips) pixels.forEach((pixel, index) => chips.write(state.address + 2 * index, pixel, 2));
    else this.board.sdram.writeHalves(state.address, pixels);
    state.address = (state.address + state.fieldBursts * BURST_BYTES) & SDRAM_MASK;
    state.bursts = (state.bursts + state.fieldBursts) & COUNT_MASK;
    if (state.bursts !== state.maxBursts) return;
    state.busy = false;
    this.board.interrupts.pulse(Irq.videoIn);
  }
}
