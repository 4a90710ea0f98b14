import type { Alarm } from '../clock';
import type { Board, CsrDevice } from '../device';
import { Irq } from '../interrupts';
import { EXPANSION_BASE } from '../memory/bus';
import { readDma } from '../memory/dma';
import type { PixelMemory } from '../memory/memory-system';
import {
  FULL_LIGHT,
  Opcode,
  opcodeOf,
  Parameter,
  PARAMETER_COUNT,
  parameterOf,
  valueOf,
} from './instructions';
import {
  COLOUR_MASK,
  IDENTITY,
  initialSettings,
  keptBits,
  SETTINGS,
  TABLE_ENTRIES,
  TEX_COLOURS,
  TEX_CTL,
  TEX_CTL_BUSY,
  TEX_CTL_START,
  TEX_FRONT,
  TEX_IDENTITY,
  TEX_SETTINGS,
} from './registers';
import { type Renderer, ScalarRenderer } from './scalar-renderer';
import { SimdRenderer, suitsKernels } from './simd-renderer';

export const TEXTURE_CORE_BASE = EXPANSION_BASE;

const CLOCKS_AN_INSTRUCTION = 2;
/** Clearing writes whole words of the 64-bit memory bus. */
const CLEARED_A_CLOCK = 4;
/** The list is worked through this far ahead of the clock, so that none can freeze the host. */
const CLOCKS_AHEAD = 65_536;

/** The procedural texture core. It runs a list of instructions, and interrupts at its end. */
export class TextureCore implements CsrDevice {
  readonly state = {
    settings: initialSettings(),
    colours: new Int32Array(2 * TABLE_ENTRIES),
    quad: new Int32Array(PARAMETER_COUNT),
    drawsOnB: false,
    busy: false,
    /** How many of the list's instructions have been run. */
    executed: 0,
  };

  /** For meters: cycles of all the instructions run so far. */
  busyCycles = 0;

  private readonly caughtUp: Alarm;
  private readonly scalar: ScalarRenderer;
  private simd: Renderer | undefined;

  constructor(private readonly board: Board) {
    this.caughtUp = board.clock.createAlarm('textureCore', () => this.advance());
    const memory = (): PixelMemory => board.memorySystem?.chips ?? board.sdram;
    this.scalar = new ScalarRenderer(memory, this.state.settings, this.state.colours);
  }

  read(offset: number): number {
    const { settings, colours, busy, drawsOnB } = this.state;
    if (offset === TEX_CTL) return busy ? TEX_CTL_BUSY : 0;
    if (offset === TEX_IDENTITY) return IDENTITY;
    if (offset === TEX_FRONT) return drawsOnB ? settings.bufferA : settings.bufferB;
    if (offset >= TEX_COLOURS) return colours.at((offset - TEX_COLOURS) / 4) ?? 0;
    const setting = SETTINGS.at((offset - TEX_SETTINGS) / 4);
    return setting ? settings[setting.name] >>> 0 : 0;
  }

  write(offset: number, value: number): void {
    const { state } = this;
    if (state.busy) {
      this.board.warn('texture core register written while busy', TEXTURE_CORE_BASE + offset);
    } else if (offset >= TEX_COLOURS) {
      const entry = (offset - TEX_COLOURS) / 4;
      if (entry < state.colours.length) state.colours[entry] = value & COLOUR_MASK;
    } else if (offset >= TEX_SETTINGS) {
      const setting = SETTINGS.at((offset - TEX_SETTINGS) / 4);
      if (setting) state.settings[setting.name] = keptBits(setting, value);
    } else if (offset === TEX_CTL && value & TEX_CTL_START) {
      state.busy = true;
      state.executed = 0;
      this.caughtUp.setAfter(this.runAhead());
    }
  }

  reset(): void {
    const { state } = this;
    Object.assign(state.settings, initialSettings());
    state.colours.fill(0);
    state.quad.fill(0)[Parameter.light] = FULL_LIGHT;
    state.drawsOnB = state.busy = false;
    state.executed = 0;
    this.caughtUp.cancel();
  }

  private advance(): void {
    const { state } = this;
    if (state.executed < state.settings.listLength) return this.caughtUp.setAfter(this.runAhead());
    state.busy = false;
    this.board.interrupts.pulse(Irq.textureCore);
  }

  /** Runs the next part of the list, and returns its clocks. */
  private runAhead(): number {
    const { state, board } = this;
    const { listAddress, listLength } = state.settings;
    const renderer = this.chooseRenderer();
    const firstWord = listAddress + 4 * state.executed;
    let clocks = 0;
    renderer.begin();
    while (state.executed < listLength && clocks < CLOCKS_AHEAD) {
      const word = readDma(board, 'texture core', listAddress + 4 * state.executed++);
      clocks += CLOCKS_AN_INSTRUCTION + this.execute(word, renderer);
    }
    renderer.end();
    clocks += this.reportTraffic(firstWord, listAddress + 4 * state.executed - firstWord, clocks);
    this.busyCycles += clocks;
    return clocks;
  }

  /** For the detailed model, with pixels spread evenly. Returns the clocks lost to the L2 cache. */
  private reportTraffic(listAddress: number, listBytes: number, clocks: number): number {
    const { memorySystem, clock } = this.board;
    if (!memorySystem) return 0;
    const { address, bytes } = this.scalar.written;
    const pace = { rowBytes: bytes, rowCycles: clocks, byteCycles: clocks / bytes };
    if (bytes > 0) memorySystem.sweep('expansion', { address, bytes, startAt: clock.now, ...pace });
    return memorySystem.throughBridge('texture core', listAddress, listBytes, false);
  }

  /** Returns the clocks spent on pixels. */
  private execute(word: number, renderer: Renderer): number {
    const { state } = this;
    const { settings, quad } = state;
    const buffer = state.drawsOnB ? settings.bufferB : settings.bufferA;
    switch (opcodeOf(word)) {
      case Opcode.parameter:
        if (parameterOf(word) < PARAMETER_COUNT) quad[parameterOf(word)] = valueOf(word);
        return 0;
      case Opcode.start:
        return renderer.drawQuad(quad, buffer);
      case Opcode.switchBuffer:
        state.drawsOnB = !state.drawsOnB;
        return 0;
      default:
        renderer.clear(buffer);
        return Math.ceil((settings.width * settings.height) / CLEARED_A_CLOCK);
    }
  }

  private chooseRenderer(): Renderer {
    const { settings, colours } = this.state;
    const { engine, memorySystem } = this.board;
    if (engine === 'interpreter' || memorySystem || !suitsKernels(settings)) return this.scalar;
    return (this.simd ??= new SimdRenderer(this.board.sdram, settings, colours));
  }
}
