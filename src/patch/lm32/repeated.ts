// Sorts repeated code into what runs once a frame and what runs for each item.
import { Opcode } from '../../emulator/pfpu/isa';
import { ITEM } from '../ir/slots';
import type { RepeatedProgram } from '../ir/steps';
import { inputsOf, type Node, type NodeGraph, operationsFor, Varies } from '../numeric/nodes';
import type { Pass } from '../pfpu/pass';
import { emitOperations } from './compute';
import { type Emitter, registerPlace, slotPlace, type Source } from './emitter';
import { emitSteps } from './steps';

/** Repeated code without loops or buffers, after its hoisted part has been written. */
export interface Kernel {
  readonly graph: NodeGraph;
  /** What is left to do for each item. */
  readonly operations: readonly Node[];
  readonly outputs: readonly Node[];
  /** For each slot that one item leaves to the next: its input, and the operation that replaces it. */
  readonly carried: ReadonlyMap<Node, Node>;
  /** The slots that receive a fresh random number for each item. */
  readonly randomSlots: readonly number[];
  /** Where to find a node that is the same for all items, or a slot's. */
  readonly sourceOf: (node: Node) => Source;
}

/**
 * Writes the program's setup and all that can be hoisted. With `drawOnce`, its random numbers are
 * hoisted too. Null when the body needs the CPU, and so has to run step by step.
 */
export function emitHoisted(
  emitter: Emitter,
  program: RepeatedProgram,
  drawOnce: boolean,
): Kernel | null {
  emitter.program = program.name;
  emitSteps(emitter, program.setup);
  const draws = program.body.filter((step) => step.kind === 'random');
  const compute = program.body[draws.length];
  if (program.body.length !== draws.length + 1 || compute.kind !== 'compute') return null;
  if (drawOnce) emitSteps(emitter, draws);

  const randomSlots = drawOnce ? [] : draws.map(({ slot }) => slot);
  const stateSlots = [...compute.stores.keys()].filter((slot) => !program.outputs.includes(slot));
  const itemSlots = [ITEM.index, ITEM.value1, ITEM.value2, ...randomSlots, ...stateSlots];
  const varying = new Map<number, Varies>(itemSlots.map((slot) => [slot, Varies.byItem]));
  const { graph, stores } = emitter.lowering.lower(
    compute.stores,
    varying.set(ITEM.row, Varies.byRow),
  );
  const stored = (slot: number): Node => stores.get(slot) ?? graph.slot(slot, Varies.never);

  const carried = new Map<Node, Node>();
  const taken = new Set<Node>();
  for (const slot of stateSlots) {
    let next = stored(slot);
    // Only an operation of the pass can write the register, and it can write only one.
    if (next.kind !== 'operation' || !next.varies || taken.has(next))
      next = { ...graph.fresh(Opcode.COPY, [next]), varies: Varies.byItem };
    taken.add(next);
    carried.set(graph.slot(slot, Varies.byItem), next);
  }

  const outputs = program.outputs.map(stored);
  const all = operationsFor([...outputs, ...carried.values()]);
  const operations = all.filter(({ varies }) => varies);
  const hoisted = all.filter(({ varies }) => !varies);
  const sourceOf = emitOperations(emitter, hoisted, new Set([...inputsOf(operations), ...outputs]));
  return { graph, operations, outputs, carried, randomSlots, sourceOf };
}

/** After a pass that carried state: puts the state back in its slots for the next frame. */
export function saveState(emitter: Emitter, { carried }: Kernel, pass: Pass): void {
  const state = [...pass.inputs].filter(([input]) => carried.has(input));
  emitter.moveAll(
    state.map(([input, register]) => [registerPlace(register), slotPlace(input.value)]),
  );
}
