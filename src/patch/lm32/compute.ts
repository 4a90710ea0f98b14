// Straight arithmetic that runs once: on the PFPU, in as many passes as it takes.
import type { Node } from '../numeric/nodes';
import { operationsFor } from '../numeric/nodes';
import { splitIntoPasses } from '../pfpu/split';
import { type Emitter, leafSource, type Move, type Place, slotPlace, type Source } from './emitter';
import { emitOnCpu, suitsCpu } from './on-cpu';

/** Runs `operations`, and returns where each of `wanted`, and each input, is then found. */
export function emitOperations(
  emitter: Emitter,
  operations: readonly Node[],
  wanted: ReadonlySet<Node>,
  inputSource: (input: Node) => Source = leafSource,
): (node: Node) => Source {
  const homes = new Map<Node, Place>();
  const newHome = (node: Node): Place => {
    const home = slotPlace(emitter.slots.allocate());
    homes.set(node, home);
    return home;
  };
  const sourceOf = (node: Node): Source => homes.get(node) ?? inputSource(node);
  if (suitsCpu(operations)) emitOnCpu(emitter, operations, sourceOf, newHome);
  else
    for (const pass of splitIntoPasses(operations, wanted, () => false)) {
      emitter.loadPass(pass, false);
      emitter.loadInputs(pass, sourceOf);
      emitter.runPass(pass, newHome);
    }
  return sourceOf;
}

/** Moves that may read one another's destinations, made as if all at once. */
export function moveTogether(emitter: Emitter, moves: readonly Move[]): void {
  const key = ({ base, offset }: Place): number => offset * 32 + base;
  const destinations = new Set(moves.map(([, to]) => key(to)));
  const rescued: Move[] = [];
  const safe = moves.map(([from, to]): Move => {
    if (typeof from === 'number' || !destinations.has(key(from))) return [from, to];
    const copy = slotPlace(emitter.slots.allocate());
    rescued.push([from, copy]);
    return [copy, to];
  });
  emitter.moveAll(rescued);
  emitter.moveAll(safe);
}

export function emitStores(emitter: Emitter, stores: ReadonlyMap<number, Node>): void {
  const sourceOf = emitOperations(
    emitter,
    operationsFor(stores.values()),
    new Set(stores.values()),
  );
  moveTogether(
    emitter,
    [...stores].map(([slot, node]) => [sourceOf(node), slotPlace(slot)]),
  );
}
