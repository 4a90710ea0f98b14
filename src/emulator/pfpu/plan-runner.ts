import { SDRAM_MASK, SDRAM_SIZE } from '../memory/layout';
import type { Sdram } from '../memory/sdram';
import { KernelModule } from '../wasm/kernel-module';
import type { Recurrence, Workspace } from './compile-recurrence';
import { compileRecurrence } from './compile-recurrence';
import { INPUT, MERGE } from './dataflow';
import { ANGLE_STEPS_PER_TURN, evaluate, PROGRAM_WORDS, REGISTER_COUNT, sin } from './isa';
import { KERNELS } from './kernels.generated';
import type { Mesh } from './mesh';
import type { Plan } from './plan';
import { BATCH_VERTICES, slotOf, STEP_WORDS } from './plan';

/** See assembly/index.ts. */
interface Kernels {
  slotsAt(): number;
  stepsAt(): number;
  sinesAt(): number;
  registersAt(): number;
  setIndices(first: number, vertices: number, meshWidth: number): void;
  runSteps(steps: number, vertices: number): void;
  storeVertices(origin: number, slotA: number, slotB: number, vertices: number): void;
}

export interface Compiled {
  readonly plan: Plan;
  readonly recurrence: Recurrence | undefined;
}

const MODULE = new KernelModule<Kernels>(KERNELS);

/** Runs planned programs on the kernels and on compiled microcode. */
export class PlanRunner {
  private readonly kernels: Kernels;
  private readonly workspace: Workspace;
  private readonly words: Int32Array;
  /** The uniform values of the run, by number. */
  private readonly uniforms = new Int32Array(REGISTER_COUNT + 2 * PROGRAM_WORDS);

  constructor(
    sdram: Sdram,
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

  compile(plan: Plan): Compiled {
    const isSerial = plan.carried.length + plan.recurrence.length > 0;
    return { plan, recurrence: isSerial ? compileRecurrence(plan, this.workspace) : undefined };
  }

  /** Runs the first `vertices` of a mesh that lies in SDRAM. */
  run({ plan, recurrence }: Compiled, mesh: Mesh, vertices: number): void {
    const { kernels, words, registers } = this;
    const carriedAt = this.workspace.registers / 4;
    const origin = SDRAM_SIZE - 8 - (mesh.address & SDRAM_MASK);
    const slotA = slotOf(plan.slots, plan.outputs[0]);
    const slotB = slotOf(plan.slots, plan.outputs[1]);
    const steps = plan.steps.length / STEP_WORDS;
    this.fillUniforms(plan);
    if (steps > 0) words.set(plan.steps, kernels.stepsAt() / 4);
    words.set(registers, carriedAt);
    for (let first = 0; first < vertices; first += BATCH_VERTICES) {
      const count = Math.min(vertices - first, BATCH_VERTICES);
      kernels.setIndices(first, count, mesh.width);
      recurrence?.(count);
      kernels.runSteps(steps, count);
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
