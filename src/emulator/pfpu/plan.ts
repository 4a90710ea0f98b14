// Sorts a program's values by how often, and how, they need computing:
//  - uniform values are the same for every vertex, and are computed once a run;
//  - the recurrence is whatever one vertex hands to the next, and runs in order, compiled;
//  - the rest run as SIMD steps, one operation at a time over a batch of vertices.
import type { Dataflow, Value } from './dataflow';
import { INPUT } from './dataflow';
import { REGISTER_COUNT, X_REGISTER, Y_REGISTER } from './isa';

/** These two are as in assembly/index.ts. */
export const BATCH_VERTICES = 64;
export const STEP_WORDS = 5;
const SLOT_BYTES = 4 * BATCH_VERTICES;

export interface Plan extends Dataflow {
  readonly uniforms: readonly number[];
  /** Registers that are read as the previous vertex left them. */
  readonly carried: readonly number[];
  /** The operations that those depend on. */
  readonly recurrence: readonly number[];
  readonly steps: Int32Array;
  /** The offset of the slot of each value that passes through memory. */
  readonly slots: ReadonlyMap<number, number>;
}

/** All that the roots are computed from, in order, up to but without the values already `known`. */
function cone(values: readonly Value[], roots: readonly number[], known: Set<number>): number[] {
  const needed = new Set(roots);
  const found: number[] = [];
  for (let value = values.length - 1; value >= 0; value--) {
    if (!needed.has(value) || known.has(value)) continue;
    found.push(value);
    for (const operand of values[value].operands) needed.add(operand);
  }
  return found.reverse();
}

function findCarried({ values, outputs, finals }: Dataflow): number[] {
  const written = finals.filter((value, register) => value !== register);
  return cone(values, [...outputs, ...written], new Set()).filter(
    (value) => value < REGISTER_COUNT && finals[value] !== value,
  );
}

function findUniforms({ values, finals }: Dataflow): Set<number> {
  const uniforms = new Set<number>();
  values.forEach(({ opcode, operands }, value) => {
    const isUniform =
      opcode === INPUT
        ? value > Y_REGISTER && finals[value] === value
        : operands.every((operand) => uniforms.has(operand));
    if (isUniform) uniforms.add(value);
  });
  return uniforms;
}

/** Gives each step a slot, reusing those of results that are spent, to stay in the host's cache. */
function layOutSteps(flow: Dataflow, order: number[], slots: Map<number, number>): Int32Array {
  const lastReader = new Map<number, number>();
  for (const value of order)
    for (const operand of flow.values[value].operands) lastReader.set(operand, value);
  for (const lasting of [...slots.keys(), ...flow.outputs]) lastReader.delete(lasting);

  let unused = slots.size * SLOT_BYTES;
  const spent: number[] = [];
  const steps = new Int32Array(STEP_WORDS * order.length);
  order.forEach((value, index) => {
    const { opcode, operands } = flow.values[value];
    for (const operand of new Set(operands))
      if (lastReader.get(operand) === value) spent.push(slotOf(slots, operand));
    const slot = spent.pop() ?? (unused += SLOT_BYTES) - SLOT_BYTES;
    slots.set(value, slot);
    steps.set([opcode, slot, ...operands.map((each) => slotOf(slots, each))], STEP_WORDS * index);
  });
  return steps;
}

export function slotOf(slots: Plan['slots'], value: number): number {
  const slot = slots.get(value);
  if (slot === undefined) throw new Error(`PFPU value ${value} has no slot`);
  return slot;
}

function assignSlots(values: Iterable<number>): Map<number, number> {
  return new Map([...new Set(values)].map((value, index) => [value, index * SLOT_BYTES]));
}

/** For a mesh too small to batch: the recurrence is the whole program, and updates every register. */
export function planSerially(flow: Dataflow): Plan {
  const { values, outputs, finals } = flow;
  const written = finals.flatMap((value, register) =>
    value === register ? [] : [register, value],
  );
  const needed = cone(values, [...outputs, ...written], new Set([X_REGISTER, Y_REGISTER]));
  return {
    ...flow,
    uniforms: [],
    carried: needed.filter((value) => value < REGISTER_COUNT),
    recurrence: needed.filter((value) => value >= REGISTER_COUNT),
    steps: new Int32Array(0),
    slots: assignSlots([X_REGISTER, Y_REGISTER, ...outputs]),
  };
}

/** Updates only the carried registers, so the mesh's last vertex must run some other way. */
export function planInBatches(flow: Dataflow): Plan {
  const { values, outputs, finals } = flow;
  const operandsOf = (value: number): readonly number[] => values[value].operands;
  const carried = findCarried(flow);
  const uniforms = findUniforms(flow);
  const given = new Set([X_REGISTER, Y_REGISTER, ...uniforms]);
  const handedOn = carried.map((register) => finals[register]);
  const recurrence = cone(values, handedOn, new Set([...given, ...carried]));
  const batched = cone(values, outputs, new Set([...given, ...carried, ...recurrence]));

  const isBatched = new Set(batched);
  const inMemory = [
    ...[X_REGISTER, Y_REGISTER],
    ...[...handedOn, ...recurrence.flatMap(operandsOf)].filter((value) => given.has(value)),
    ...[...outputs, ...batched.flatMap(operandsOf)].filter((value) => !isBatched.has(value)),
  ];
  const slots = assignSlots(inMemory);
  const steps = layOutSteps(flow, batched, slots);
  const neededUniforms = inMemory.filter((value) => uniforms.has(value));
  return {
    ...flow,
    uniforms: cone(values, neededUniforms, new Set()),
    carried,
    recurrence,
    steps,
    slots,
  };
}
