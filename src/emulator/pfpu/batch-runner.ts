import { isSdram } from '../memory/bus';
import { SDRAM_MASK, SDRAM_SIZE } from '../memory/layout';
import type { Sdram } from '../memory/sdram';
import { KernelModule } from '../wasm/kernel-module';
import type { Recurrence, Workspace } from './compile-recurrence';
import { compileRecurrence } from './compile-recurrence';
import { INPUT, MERGE, traceDataflow } from './dataflow';
import { ANGLE_STEPS_PER_TURN, evaluate, PROGRAM_WORDS, REGISTER_COUNT, sin } from './isa';
import { KERNELS } from './kernels.generated';
import type { Mesh } from './mesh';
import { MESH_ROW_BYTES } from './mesh';
import type { Plan } from './plan';
import { BATCH_VERTICES, makePlan, slotOf, STEP_WORDS } from './plan';
import { ProgramCache } from './program-cache';

/** See assembly/index.ts. */
interface Kernels {
  slotsAt(): number;
  stepsAt(): number;
  sinesAt(): number;
  registersAt(): number;
  setIndices(first: number, meshWidth: number): void;
  runSteps(steps: number, vertices: number): void;
  storeVertices(origin: number, slotA: number, slotB: number, vertices: number): void;
}

interface Compiled {
  readonly plan: Plan;
  readonly recurrence: Recurrence | undefined;
}

const MODULE = new KernelModule<Kernels>(KERNELS);

/** The interpreter finishes a smaller mesh in less time than a run takes to set up. */
export const MIN_BATCHED_VERTICES = 8;
/** Compiling a program takes about as long as interpreting it for this many vertices. */
export const HOT_VERTICES = 256;

/** The PFPU's fast path. */
export class BatchRunner {
  private readonly cache = new ProgramCache<Compiled>(HOT_VERTICES);
  private readonly kernels: Kernels;
  private readonly workspace: Workspace;
  private readonly words: Int32Array;
  /** The uniform values of the run, by number. */
  private readonly uniforms = new Int32Array(REGISTER_COUNT + 2 * PROGRAM_WORDS);

  constructor(
    private readonly sdram: Sdram,
    private readonly program: Int32Array,
    private readonly registers: Int32Array,
  ) {
    const kernels = (this.kernels = MODULE.instantiate(sdram));
    const { memory } = sdram;
    const sines = kernels.sinesAt();
    this.workspace = { memory, slots: kernels.slotsAt(), sines, registers: kernels.registersAt() };
    this.words = new Int32Array(memory.buffer);
    for (let angle = 0; angle < ANGLE_STEPS_PER_TURN; angle++)
      this.words[sines / 4 + angle] = sin(angle);
  }

  /**
   * Runs either none of the mesh or all but its last vertex, and returns how many. The interpreter
   * does the rest, which also leaves every register and counter as it should be.
   */
  run(mesh: Mesh, vectout: number): number {
    const bytes = (mesh.height - 1) * MESH_ROW_BYTES + 8 * mesh.width;
    if (!isSdram(mesh.address) || !isSdram(mesh.address + bytes - 1)) return 0;
    const vertices = mesh.width * mesh.height;
    // The word after VECTOUT still names a destination.
    const words = this.program.subarray(0, vectout + 2);
    const compiled = this.cache.lookUp(words, vertices, () => this.compile(vectout));
    if (!compiled) return 0;
    this.runBatches(compiled, mesh, vertices - 1);
    this.sdram.noteWrite(mesh.address, bytes);
    return vertices - 1;
  }

  private compile(vectout: number): Compiled {
    const plan = makePlan(traceDataflow(this.program, vectout));
    const isSerial = plan.carried.length > 0;
    return { plan, recurrence: isSerial ? compileRecurrence(plan, this.workspace) : undefined };
  }

  private runBatches({ plan, recurrence }: Compiled, mesh: Mesh, vertices: number): void {
    const { kernels, words, registers } = this;
    const carriedAt = this.workspace.registers / 4;
    const origin = SDRAM_SIZE - 8 - (mesh.address & SDRAM_MASK);
    const [slotA, slotB] = plan.outputs.map((value) => slotOf(plan.slots, value));
    this.fillUniforms(plan);
    words.set(plan.steps, kernels.stepsAt() / 4);
    words.set(registers, carriedAt);
    for (let first = 0; first < vertices; first += BATCH_VERTICES) {
      const count = Math.min(vertices - first, BATCH_VERTICES);
      kernels.setIndices(first, mesh.width);
      recurrence?.(count);
      kernels.runSteps(plan.steps.length / STEP_WORDS, count);
      kernels.storeVertices(origin, slotA, slotB, count);
    }
    for (const register of plan.carried) registers[register] = words[carriedAt + register];
  }

  private fillUniforms(plan: Plan): void {
    const { uniforms } = this;
    for (const value of plan.uniforms) {
      const { opcode, operands } = plan.values[value];
      const [a = 0, b = 0, condition = 0] = operands;
      if (opcode === INPUT) uniforms[value] = this.registers[value];
      else if (opcode === MERGE) uniforms[value] = uniforms[a] | uniforms[b];
      else uniforms[value] = evaluate(opcode, uniforms[a], uniforms[b], uniforms[condition]);
      const slot = plan.slots.get(value);
      if (slot === undefined) continue;
      const at = (this.workspace.slots + slot) / 4;
      this.words.fill(uniforms[value], at, at + BATCH_VERTICES);
    }
  }
}
