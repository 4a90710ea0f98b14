// From a dialect's operators to PFPU operations.
import { MAX_OPERATIONS } from '../limits';
import { Arithmetic } from '../numeric/arithmetic';
import { type Node, NodeGraph, Varies } from '../numeric/nodes';
import { rangeOf, type Real, real, STORABLE, untamed } from '../numeric/real';
import type { Stores } from './steps';
import { type Demand, FULL_DEMAND, tooManyOperations, type Value, valuesFor } from './values';

export interface Lowered {
  readonly graph: NodeGraph;
  readonly stores: Map<number, Node>;
}

function demandsOn(values: readonly Value[], roots: Iterable<Value>): Map<Value, Demand> {
  const demands = new Map<Value, Demand>();
  for (const root of roots) demands.set(root, FULL_DEMAND);
  for (const value of [...values].reverse()) {
    if (value.kind !== 'apply') continue;
    const demand = demands.get(value) ?? FULL_DEMAND;
    value.operands.forEach((operand, index) => {
      const wanted = value.operator.needs?.(demand, index, value.operands) ?? {
        exact: false,
        tolerance: demand.tolerance,
      };
      const others = demands.get(operand) ?? wanted;
      demands.set(operand, {
        exact: wanted.exact || others.exact,
        tolerance: Math.min(wanted.tolerance, others.tolerance),
      });
    });
  }
  return demands;
}

/** Lowers all the code of one patch, and holds it to the limit on operations. */
export class Lowering {
  private operations = 0;

  /** `tame`: variables are kept within the storable range, rather than holding any bits. */
  constructor(private readonly tame: boolean) {}

  /** In repeated code, `varying` has the slots that change from one item to the next. */
  lower(stores: Stores, varying: ReadonlyMap<number, Varies> = new Map()): Lowered {
    const graph = new NodeGraph();
    const math = new Arithmetic(graph);
    const values = valuesFor(stores.values());
    const demands = demandsOn(values, stores.values());
    const reals: Real[] = [];

    const lowerOne = (value: Value): Real => {
      if (value.kind === 'constant') return math.constant(value.value);
      if (value.kind === 'load') {
        const node = graph.slot(value.slot, varying.get(value.slot) ?? Varies.never);
        if (!this.tame) return untamed(node);
        return real(node, value.range ?? rangeOf(STORABLE));
      }
      const operands = value.operands.map(({ id }) => reals[id]);
      const varies = operands.some(({ node }) => node.varies);
      return value.operator.lower(math, operands, (varies && demands.get(value)) || FULL_DEMAND);
    };
    for (const value of values) {
      reals[value.id] = lowerOne(value);
      if (this.operations + graph.size > MAX_OPERATIONS) throw tooManyOperations();
    }

    const lowered = new Map<number, Node>();
    for (const [slot, { id }] of stores)
      lowered.set(slot, (this.tame ? math.confine(reals[id], STORABLE) : reals[id]).node);
    this.operations += graph.size;
    return { graph, stores: lowered };
  }
}
