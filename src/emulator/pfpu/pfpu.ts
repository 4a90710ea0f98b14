import type { Alarm } from '../clock';
import type { Board, CsrDevice } from '../device';
import { Irq } from '../interrupts';
import { CSR_BASE, CsrBlock } from '../memory/bus';
import { FastRunner } from './fast-runner';
import { Interpreter } from './interpreter';
import {
  cyclesPerVertex,
  MAX_MESH_SIZE,
  PAGE_WORDS,
  PROGRAM_WORDS,
  REGISTER_COUNT,
  WORD_MASK,
  X_REGISTER,
  Y_REGISTER,
} from './isa';
import { vertexAddress } from './mesh';
import type { Program } from './program';
import { readProgram } from './program';
import * as Reg from './registers';

export const PFPU_BASE = CSR_BASE + (CsrBlock.pfpu << 12);

const ENDLESS = -1;

/**
 * The programmable floating point unit. It computes a whole mesh when started, then stays busy for
 * the run's duration. Its status registers follow from the time that has passed.
 */
export class Pfpu implements CsrDevice {
  readonly state = {
    program: new Int32Array(PROGRAM_WORDS),
    registers: new Int32Array(REGISTER_COUNT),
    meshAddress: 0,
    lastColumn: 0,
    lastRow: 0,
    page: 0,
    busy: false,
    /** The run in progress, or the last one. */
    run: {
      mesh: { address: 0, width: 0, height: 0 },
      startedAt: 0,
      vectout: 0,
      collisionsPerVertex: 0,
      strayWritesPerVertex: 0,
    },
    /** How many of the run's vertices were done when the counters were cleared. */
    uncountedVertices: 0,
    strayBusWrites: 0,
    /** The last address stored before this run. */
    earlierDma: 0,
  };

  /** For meters: cycles of all the runs started so far. */
  busyCycles = 0;

  private readonly finished: Alarm;
  private readonly runner: Interpreter | FastRunner;
  private program: Program | undefined;

  constructor(private readonly board: Board) {
    const { registers } = this.state;
    const interpreter = new Interpreter(board, registers);
    this.runner =
      board.engine === 'jit' ? new FastRunner(board.sdram, registers, interpreter) : interpreter;
    this.finished = board.clock.createAlarm('pfpu', () => {
      this.state.busy = false;
      board.interrupts.pulse(Irq.pfpu);
    });
  }

  read(offset: number): number {
    if (offset < Reg.PFPU_DREGBASE) return this.readControl(offset & 0x3c);
    const { program, registers } = this.state;
    // The two windows overlap, and the bus ORs what they answer.
    const code = offset & Reg.PFPU_CODEBASE ? program[this.wordIndex(offset)] : 0;
    const data = offset & Reg.PFPU_DREGBASE ? registers[(offset >> 2) % REGISTER_COUNT] : 0;
    return (code | data) >>> 0;
  }

  write(offset: number, value: number): void {
    const { state } = this;
    if (offset < Reg.PFPU_DREGBASE) this.writeControl(offset & 0x1c, value);
    else if (state.busy) this.board.warn('PFPU loaded while busy', PFPU_BASE + offset);
    else if (offset & Reg.PFPU_CODEBASE) this.writeWord(this.wordIndex(offset), value & WORD_MASK);
    else this.writeRegister((offset >> 2) % REGISTER_COUNT, value);
  }

  isVolatile(offset: number): boolean {
    return this.state.busy && offset < Reg.PFPU_DREGBASE && (offset & 0x3c) >= Reg.PFPU_VERTICES;
  }

  /** The program, the register file and the last DMA address survive. */
  reset(): void {
    const { state } = this;
    state.earlierDma = this.lastDma();
    state.run.mesh.height = 0;
    state.meshAddress = state.lastColumn = state.lastRow = state.page = 0;
    state.busy = false;
    this.clearCounters();
    this.finished.cancel();
  }

  afterRestore(): void {
    this.program = undefined;
  }

  private wordIndex(offset: number): number {
    return this.state.page * PAGE_WORDS + ((offset >> 2) % PAGE_WORDS);
  }

  private writeWord(index: number, word: number): void {
    if (this.state.program[index] !== word) this.program = undefined;
    this.state.program[index] = word;
  }

  private writeRegister(index: number, value: number): void {
    if (index === X_REGISTER) this.state.strayBusWrites++;
    else if (index !== Y_REGISTER) this.state.registers[index] = value;
  }

  private readControl(register: number): number {
    const { state } = this;
    switch (register) {
      case Reg.PFPU_CTL:
        return state.busy ? Reg.PFPU_CTL_BUSY : 0;
      case Reg.PFPU_MESHBASE:
        return state.meshAddress;
      case Reg.PFPU_HMESHLAST:
        return state.lastColumn;
      case Reg.PFPU_VMESHLAST:
        return state.lastRow;
      case Reg.PFPU_CODEPAGE:
        return state.page;
      case Reg.PFPU_VERTICES:
        return this.counted(1) & 0x3fff;
      case Reg.PFPU_COLLISIONS:
        return this.counted(state.run.collisionsPerVertex) & 0x7ff;
      case Reg.PFPU_STRAYWRITES:
        return (this.counted(state.run.strayWritesPerVertex) + state.strayBusWrites) & 0x7ff;
      case Reg.PFPU_LASTDMA:
        return this.lastDma();
      case Reg.PFPU_PC:
        return this.programCounter();
      default:
        return 0;
    }
  }

  private writeControl(register: number, value: number): void {
    const { state } = this;
    if (register === Reg.PFPU_MESHBASE) state.meshAddress = (value & ~7) >>> 0;
    else if (register === Reg.PFPU_HMESHLAST) state.lastColumn = value % MAX_MESH_SIZE;
    else if (register === Reg.PFPU_VMESHLAST) state.lastRow = value % MAX_MESH_SIZE;
    else if (register === Reg.PFPU_CODEPAGE) state.page = value % (PROGRAM_WORDS / PAGE_WORDS);
    else if (register === Reg.PFPU_CTL) {
      if (value & Reg.PFPU_CTL_START && !state.busy) this.start();
      this.clearCounters();
    }
  }

  private start(): void {
    const { state } = this;
    const { run } = state;
    const program = (this.program ??= readProgram(state.program));
    state.earlierDma = this.lastDma();
    state.busy = true;
    run.mesh.address = state.meshAddress;
    run.mesh.width = state.lastColumn + 1;
    run.mesh.height = state.lastRow + 1;
    run.startedAt = this.board.clock.now;
    run.vectout = program?.vectout ?? ENDLESS;
    if (!program) {
      this.board.warn('PFPU program has no VECTOUT and never ends', PFPU_BASE);
      return;
    }

    const { address, width, height } = run.mesh;
    const waits = this.board.memorySystem?.meshThroughBridge('PFPU', address, width, height, true);
    const faults = this.runner.run(program, run.mesh);
    run.collisionsPerVertex = faults.collisions;
    run.strayWritesPerVertex = faults.strayWrites;
    const cycles = width * height * cyclesPerVertex(program.vectout) + (waits ?? 0);
    this.busyCycles += cycles;
    this.finished.setAfter(cycles);
  }

  private clearCounters(): void {
    this.state.uncountedVertices = this.verticesDone();
    this.state.strayBusWrites = 0;
  }

  private counted(perVertex: number): number {
    return (this.verticesDone() - this.state.uncountedVertices) * perVertex;
  }

  private verticesDone(): number {
    const { mesh, startedAt, vectout } = this.state.run;
    if (vectout === ENDLESS) return 0;
    const elapsed = this.board.clock.now - startedAt;
    const all = mesh.width * mesh.height;
    return this.state.busy ? Math.min(Math.floor(elapsed / cyclesPerVertex(vectout)), all) : all;
  }

  private lastDma(): number {
    const { mesh } = this.state.run;
    const vertex = this.verticesDone() - 1;
    if (vertex < 0) return this.state.earlierDma;
    return vertexAddress(mesh, vertex % mesh.width, Math.floor(vertex / mesh.width)) + 4;
  }

  private programCounter(): number {
    if (!this.state.busy) return 0;
    const { startedAt, vectout } = this.state.run;
    const elapsed = this.board.clock.now - startedAt;
    if (vectout === ENDLESS) return elapsed % PROGRAM_WORDS;
    // It rests at 0 while the vertex is stored.
    const cycle = elapsed % cyclesPerVertex(vectout);
    return cycle <= vectout + 2 ? cycle % PROGRAM_WORDS : 0;
  }
}
