import { isSdram } from '../memory/bus';
import type { Sdram } from '../memory/sdram';
import { traceDataflow } from './dataflow';
import type { Interpreter } from './interpreter';
import type { Mesh } from './mesh';
import { MESH_ROW_BYTES } from './mesh';
import { planInBatches, planSerially } from './plan';
import type { Compiled } from './plan-runner';
import { PlanRunner } from './plan-runner';
import type { Faults, Program } from './program';
import { ProgramCache } from './program-cache';

/** A smaller mesh is done in less time than a batch takes to set up. */
const MIN_BATCHED_VERTICES = 8;
/** Vertices that the interpreter runs in about the time that each kind of compiling takes. */
export const HOT_BATCHED = 256;
export const HOT_SERIAL = 1024;

/** One way of running a program, and how many vertices have asked for it. */
interface Form {
  vertices: number;
  compiled?: Compiled;
}

interface Forms {
  readonly batched: Form;
  readonly serial: Form;
}

/** The PFPU's fast path. A program stays with the interpreter until compiling it pays. */
export class FastRunner {
  private readonly cache = new ProgramCache<Forms>(() => ({
    batched: { vertices: 0 },
    serial: { vertices: 0 },
  }));
  /** Saves the search while the same program runs again and again. */
  private latest: { program: Program; forms: Forms } | undefined;
  private plans: PlanRunner | undefined;

  constructor(
    private readonly sdram: Sdram,
    private readonly registers: Int32Array,
    private readonly interpreter: Interpreter,
  ) {}

  run(program: Program, mesh: Mesh): Faults {
    const vertices = mesh.width * mesh.height;
    const bytes = (mesh.height - 1) * MESH_ROW_BYTES + 8 * mesh.width;
    const isBatched = vertices >= MIN_BATCHED_VERTICES;
    const form = this.formsOf(program)[isBatched ? 'batched' : 'serial'];
    form.vertices += vertices;
    const isHot = form.vertices >= (isBatched ? HOT_BATCHED : HOT_SERIAL);
    if (!isHot || !isSdram(mesh.address) || !isSdram(mesh.address + bytes - 1))
      return this.interpreter.run(program, mesh);

    const plans = (this.plans ??= new PlanRunner(this.sdram, this.registers));
    form.compiled ??= plans.compile(
      (isBatched ? planInBatches : planSerially)(traceDataflow(program)),
    );
    plans.run(form.compiled, mesh, isBatched ? vertices - 1 : vertices);
    this.sdram.noteWrite(mesh.address, bytes);
    // The last vertex leaves every register as it should be.
    if (isBatched) this.interpreter.run(program, mesh, vertices - 1);
    return form.compiled.plan.faults;
  }

  private formsOf(program: Program): Forms {
    if (this.latest?.program !== program)
      this.latest = { program, forms: this.cache.lookUp(program.words) };
    return this.latest.forms;
  }
}
