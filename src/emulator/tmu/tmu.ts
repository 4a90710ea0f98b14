import type { Alarm } from '../clock';
import type { Board, CsrDevice } from '../device';
import { Irq } from '../interrupts';
import { CSR_BASE, CsrBlock } from '../memory/bus';
import { checkPixelAddress } from '../memory/dma';
import type { Job, Pixel } from './job';
import { fetchJob } from './job';
import {
  initialSettings,
  keptBits,
  SETTINGS,
  TMU_CTL,
  TMU_CTL_ADDITIVE,
  TMU_CTL_BUSY,
  TMU_CTL_CHROMAKEY,
  TMU_CTL_START,
} from './registers';
import { drawScalar } from './scalar-renderer';
import { SimdRenderer } from './simd-renderer';
import { coverage, jobCycles } from './timing';

export const TMU_BASE = CSR_BASE + (CsrBlock.tmu << 12);

/**
 * No mesh that covers the destination once takes more steps. One that wraps round the screen could
 * take a thousand times as many, and freeze the host for minutes.
 */
const MAX_STEPS = 4096 * 4096;
const NO_PIXEL = -1;

/** The texture mapping unit. It draws a whole job when started, then stays busy for its duration. */
export class Tmu implements CsrDevice {
  readonly state = {
    settings: initialSettings(),
    keyed: false,
    busy: false,
    /** The last pixel drawn stays in the write buffer, and every later job stores it again. */
    bufferedPixel: { address: NO_PIXEL, colour: 0 },
  };

  /** For meters: cycles of all the jobs started so far. */
  busyCycles = 0;

  private readonly finished: Alarm;
  private simd: SimdRenderer | undefined;

  constructor(private readonly board: Board) {
    this.finished = board.clock.createAlarm('tmu', () => this.finish());
  }

  read(offset: number): number {
    const { settings, keyed, busy } = this.state;
    const register = offset & 0x7c;
    if (register === TMU_CTL) return (busy ? TMU_CTL_BUSY : 0) | (keyed ? TMU_CTL_CHROMAKEY : 0);
    const setting = SETTINGS.at(register / 4 - 1);
    return setting ? settings[setting.name] >>> 0 : 0;
  }

  write(offset: number, value: number): void {
    const { state } = this;
    if (state.busy) this.board.warn('TMU register written while busy', TMU_BASE + offset);
    const register = offset & 0x7c;
    if (register === TMU_CTL) {
      state.keyed = (value & TMU_CTL_CHROMAKEY) !== 0;
      if (value & TMU_CTL_START && !state.busy) this.start((value & TMU_CTL_ADDITIVE) !== 0);
      return;
    }
    const setting = SETTINGS.at(register / 4 - 1);
    if (setting?.name === 'textureAddress' || setting?.name === 'targetAddress')
      checkPixelAddress(this.board, 'TMU', value);
    if (setting) state.settings[setting.name] = keptBits(setting, value);
  }

  reset(): void {
    Object.assign(this.state.settings, initialSettings());
    this.state.keyed = this.state.busy = false;
    this.state.bufferedPixel.address = NO_PIXEL;
    this.finished.cancel();
  }

  private start(additive: boolean): void {
    const job = fetchJob(this.board, this.state.settings, this.state.keyed, additive);
    this.draw(job);
    this.state.busy = true;
    this.stayBusy(this.board.memorySystem?.tmuCyclesLeft() ?? jobCycles(job));
  }

  private stayBusy(cycles: number): void {
    this.busyCycles += cycles;
    this.finished.setAfter(cycles);
  }

  private finish(): void {
    const cyclesLeft = this.board.memorySystem?.tmuCyclesLeft();
    if (cyclesLeft) return this.stayBusy(cyclesLeft);
    this.state.busy = false;
    this.board.interrupts.pulse(Irq.tmu);
  }

  private draw(job: Job): void {
    const { bufferedPixel } = this.state;
    const memory = this.board.memorySystem?.chips ?? this.board.sdram;
    if (bufferedPixel.address !== NO_PIXEL)
      memory.write(bufferedPixel.address, bufferedPixel.colour, 2);
    if (coverage(job.x).steps * coverage(job.y).steps > MAX_STEPS)
      this.board.warn('TMU mesh wraps round the screen too often to be drawn', TMU_BASE);
    else Object.assign(bufferedPixel, this.render(job));
  }

  /** Returns the last pixel drawn, in the hardware's order. */
  private render(job: Job): Pixel | undefined {
    const { engine, sdram, memorySystem } = this.board;
    if (memorySystem) return memorySystem.drawTmuJob(job);
    if (engine === 'interpreter') return drawScalar(sdram, job);
    this.simd ??= new SimdRenderer(sdram);
    return this.simd.draw(job);
  }
}
