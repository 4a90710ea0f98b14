// What instructions cost with warm caches. The interpreter applies these rules as it runs, and the
// JIT while it compiles.
import { DEFINITIONS, type Definition, type Instruction } from './isa';

export const Cycles = {
  /** `bi`, and a backward branch that is taken, as the core predicts. */
  predictedJump: 2,
  /** Any other change of flow, and a backward branch that falls through. */
  pipelineFlush: 4,
  divide: 34,
  /** How long the bus stays busy behind a store. */
  storeShadow: 2,
  /** The rest are paid on top of the instruction's own cycle, with the pipeline frozen. */
  cacheFlush: 256,
  registerRead: 5,
  flashHalfword: 13,
} as const;

/** What earlier instructions still hold up. Any instruction of two cycles or more clears it. */
export interface Hazards {
  /** Masks of the registers whose values are two cycles away, and one. */
  readonly late: number;
  readonly soon: number;
  /** Cycles until a store has left the bus. */
  readonly busBusy: number;
}

export const NO_HAZARDS: Hazards = { late: 0, soon: 0, busBusy: 0 };

export enum Interlock {
  first = 1,
  second = 2,
  bus = 4,
}

/** The core compares register fields whether or not the instruction uses them as operands. */
function interlocksOf(definition: Definition): number {
  if (definition.kind === 'jump' && definition.direct) return 0;
  if (definition.kind === 'load') return Interlock.first | Interlock.bus;
  return Interlock.first | Interlock.second | (definition.kind === 'store' ? Interlock.bus : 0);
}

const INTERLOCKS = Uint8Array.from(DEFINITIONS, interlocksOf);

/** Cycles that an instruction waits before it starts. */
export function stallOf(word: number, late: number, soon: number, busBusy: number): number {
  const interlocks = INTERLOCKS[word >>> 26];
  const sources = ((interlocks & 1) << (word >> 21)) | (((interlocks >> 1) & 1) << (word >> 16));
  if (sources & late) return 2;
  if (interlocks & Interlock.bus && busBusy) return busBusy;
  return sources & soon ? 1 : 0;
}

/** The stall of a one-cycle instruction, and the hazards that it leaves. */
export function issue(instruction: Instruction, before: Hazards): [stall: number, after: Hazards] {
  const { word, definition, destination } = instruction;
  const stall = stallOf(word, before.late, before.soon, before.busBusy);
  const { late, busBusy } = stall ? NO_HAZARDS : before;
  return [
    stall,
    {
      late: definition.latency === 2 ? 1 << destination : 0,
      soon: definition.latency === 1 ? late | (1 << destination) : late,
      busBusy: definition.kind === 'store' ? Cycles.storeShadow : busBusy >> 1,
    },
  ];
}

export function sameHazards(a: Hazards, b: Hazards): boolean {
  return a.late === b.late && a.soon === b.soon && a.busBusy === b.busBusy;
}
