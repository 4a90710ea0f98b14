// Programs: straight stretches of arithmetic, joined by the steps that only the CPU can take.
import type { Value } from './values';

/** Each slot receives its value; all values are read before any is stored. */
export type Stores = ReadonlyMap<number, Value>;

/** `index`, `count`, `from`, `condition` and `slot` are all slots; the first three hold integers. */
export type Step =
  | { readonly kind: 'compute'; readonly stores: Stores }
  /** A float from 1 up to 2. */
  | { readonly kind: 'random'; readonly slot: number }
  | { readonly kind: 'read' | 'write'; buffer: number; index: number; slot: number }
  | { readonly kind: 'fill'; buffer: number; index: number; slot: number; count: number }
  | { readonly kind: 'copy'; buffer: number; index: number; from: number; count: number }
  | { readonly kind: 'branch'; condition: number; yes: Step[]; no: Step[] }
  /** Counts `count` down to zero, and ends early when the body leaves `condition` at zero. */
  | { readonly kind: 'loop'; count: number; body: Step[]; condition?: number };

/** The integer slots through which the CPU tells repeated code where it is. */
export interface ItemSlots {
  /** The number of the point or instance, or the vertex's column. */
  readonly index: number;
  readonly row: number;
  /** How many points there are, or cells across. */
  readonly count: number;
  /** Cells down. */
  readonly rows: number;
  readonly value1: number;
  readonly value2: number;
}

/** Code that runs for each vertex, point or instance. */
export interface RepeatedProgram {
  /** It is not expected to run, so compiling it quickly matters more than its speed. */
  readonly seldom?: boolean;
  readonly name: string;
  readonly setup: readonly Step[];
  readonly body: readonly Step[];
  /** The slots in which the body leaves the integers of its record, in order. */
  readonly outputs: readonly number[];
}

export interface MeshProgram {
  readonly general: RepeatedProgram;
  /** A shorter program that does the same while `slot` holds exactly 1. */
  readonly shortcut?: { readonly slot: number; readonly program: RepeatedProgram };
  /** The motion without the patch's own code, for a frame in which that overruns. */
  readonly fallback: () => RepeatedProgram;
}

export interface ShapeProgram {
  readonly instances: number;
  readonly program: RepeatedProgram;
}

export interface WaveProgram {
  readonly frame: readonly Step[];
  /** The slots in which `frame` leaves the wave's record. */
  readonly outputs: readonly number[];
  readonly points: RepeatedProgram;
}

/** All of a patch's code, as a front end hands it to the back end. */
export interface PatchProgram {
  readonly init: readonly Step[];
  readonly frame: readonly Step[];
  readonly mesh: MeshProgram;
  readonly shapes: ReadonlyArray<ShapeProgram | null>;
  readonly waves: ReadonlyArray<WaveProgram | null>;
}
