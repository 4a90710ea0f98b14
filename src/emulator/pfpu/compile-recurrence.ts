import { Code, MemoryOp, Op, ValueType } from '../wasm/code';
import { encodeModule } from '../wasm/module';
import type { Term } from './emit-arithmetic';
import { ArithmeticEmitter, SCRATCH_LOCALS } from './emit-arithmetic';
import type { Plan } from './plan';
import { slotOf } from './plan';

/** Where the kernels keep things in the board's memory. */
export interface Workspace {
  readonly memory: WebAssembly.Memory;
  readonly slots: number;
  readonly sines: number;
  /** The register file, of which only the carried registers are used. */
  readonly registers: number;
}

/** Advances the carried registers by this many vertices, and fills the slots that depend on them. */
export type Recurrence = (vertices: number) => void;

const VERTICES = 0;
/** The current vertex's offset in each slot. */
const LANE = 1;
const FIRST_SCRATCH = 2;
const FIRST_VALUE = FIRST_SCRATCH + SCRATCH_LOCALS;

/** Compiles the part of a program that must run one vertex after another. */
export function compileRecurrence(plan: Plan, workspace: Workspace): Recurrence {
  const { values, finals, carried, recurrence, slots } = plan;
  const code = new Code();
  const arithmetic = new ArithmeticEmitter(code, FIRST_SCRATCH, workspace.sines);
  const locals = new Map([...carried, ...recurrence].map((value, n) => [value, FIRST_VALUE + n]));
  const slotAddress = (value: number): number => workspace.slots + slotOf(slots, value);
  const registerAddress = (register: number): number => workspace.registers + 4 * register;

  function push(value: number): void {
    const local = locals.get(value);
    if (local !== undefined) code.get(local);
    else code.get(LANE).memory(MemoryOp.i32Load, slotAddress(value));
  }
  const term =
    (value: number): Term =>
    () =>
      push(value);

  carried.forEach((register, n) =>
    code
      .i32(registerAddress(register))
      .memory(MemoryOp.i32Load)
      .set(FIRST_VALUE + n),
  );
  code.loop();
  for (const [value, local] of locals) {
    const { opcode, operands } = values[value];
    if (operands.length > 0) {
      arithmetic.emit(opcode, operands.map(term));
      code.set(local);
    }
    if (slots.has(value)) code.get(LANE).get(local).memory(MemoryOp.i32Store, slotAddress(value));
  }
  // Through the stack, since one carried register may be handed another's old value.
  for (const register of carried) push(finals[register]);
  for (let n = carried.length - 1; n >= 0; n--) code.set(FIRST_VALUE + n);
  code.get(LANE).i32(4).op(Op.i32Add).set(LANE);
  code.get(VERTICES).i32(1).op(Op.i32Sub).tee(VERTICES).brIf(0).end();
  carried.forEach((register, n) =>
    code
      .i32(registerAddress(register))
      .get(FIRST_VALUE + n)
      .memory(MemoryOp.i32Store),
  );

  const bytes = encodeModule([
    {
      exportAs: 'run',
      parameters: [ValueType.i32],
      results: [],
      locals: new Array<number>(FIRST_VALUE - 1 + locals.size).fill(ValueType.i32),
      body: code,
    },
  ]);
  const env = { memory: workspace.memory };
  return new WebAssembly.Instance(new WebAssembly.Module(bytes), { env }).exports.run as Recurrence;
}
