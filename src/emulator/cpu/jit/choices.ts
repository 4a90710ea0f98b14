// A branch round a few computations often follows the data, and the host would mispredict it.
import { divides } from '../isa';
import type { Analysis } from './analysis';
import type { Block, Edge, Step } from './region';

const MAX_STEPS = 3;

/** One side of a branch, as far as where the two meet. */
export interface Arm {
  readonly steps: readonly Step[];
  readonly cycles: number;
  readonly target: Block | undefined;
}

function isPure({ instruction }: Step): boolean {
  const { definition, destination } = instruction;
  return definition.kind === 'compute' && !divides(instruction) && destination !== 0;
}

function waysToRead({ cycles, target }: Edge, analysis: Analysis): Arm[] {
  if (!target) return [];
  const empty = { steps: [], cycles, target };
  const { steps, ending, edges } = target;
  const { sources, checksBudget } = analysis.of(target);
  if (ending !== 'plain' || sources.length > 1 || checksBudget) return [empty];
  const own = steps.reduce((sum, step) => sum + step.cycles, cycles + edges[0].cycles);
  const work = steps.filter(({ instruction }) => instruction.definition.kind !== 'jump');
  if (!work.every(isPure)) return [empty];
  return [empty, { steps: work, cycles: own, target: edges[0].target }];
}

/** The taken and the untaken arm, if it pays to compute both and choose between the results. */
export function findChoice({ edges }: Block, analysis: Analysis): [Arm, Arm] | undefined {
  for (const taken of waysToRead(edges[0], analysis))
    for (const untaken of waysToRead(edges[1], analysis)) {
      const isShort = taken.steps.length + untaken.steps.length <= MAX_STEPS;
      if (isShort && taken.target && taken.target === untaken.target) return [taken, untaken];
    }
  return undefined;
}
