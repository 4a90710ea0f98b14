// What the compiler hands back. All of it is plain data that survives structuredClone.
import type { MidiAction } from './abi';
import type { Dialect } from './built-ins';
import type { ModelReference } from './solids';

export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  /** Both count from 1; a column is a UTF-16 code unit. */
  readonly line: number;
  readonly column: number;
  /** How many columns to underline. */
  readonly length: number;
  readonly message: string;
}

export interface ImageReference {
  /** The value of `image1_index` or `image2_index` that shows it. There may be gaps. */
  readonly index: number;
  /** As written: relative to the patch's folder, or absolute. */
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

export interface MidiBinding {
  /** 1 to 16, or 0 for any channel on which no binding names this controller. */
  readonly channel: number;
  readonly controller: number;
  readonly action: MidiAction;
  /** Where the firmware stores the float, between frames. */
  readonly slot: number;
}

export interface PatchFeatures {
  readonly dmx: boolean;
  readonly osc: boolean;
  readonly midi: boolean;
  readonly video: boolean;
  /** The preset has pixel shaders, and plays without them. */
  readonly shaders: boolean;
}

export interface PassStatistics {
  /** Which code the pass belongs to, such as "frame" or "mesh". */
  readonly program: string;
  /** It runs for each vertex, point or instance. */
  readonly repeated: boolean;
  readonly instructions: number;
  readonly cycles: number;
  readonly registers: number;
  /** Vertices in flight at once; each beyond the first costs one more column a row. */
  readonly stages: number;
}

export interface CompiledPatch {
  readonly dialect: Dialect;
  /** LM32 words; see abi.ts. */
  readonly code: Uint32Array;
  /** How much memory the entries need at `slots`. `init` prepares it. */
  readonly memoryBytes: number;
  /** Every per-frame variable under its name in this dialect, the patch's own included. */
  readonly variables: ReadonlyArray<{ readonly name: string; readonly slot: number }>;
  /** All of `variables` lie in the slots below this. */
  readonly variableSlots: number;
  readonly images: readonly ImageReference[];
  readonly models: readonly ModelReference[];
  readonly midi: readonly MidiBinding[];
  readonly features: PatchFeatures;
  readonly passes: readonly PassStatistics[];
}

export interface CompileResult {
  /** Null exactly when a diagnostic is an error. */
  readonly patch: CompiledPatch | null;
  readonly diagnostics: readonly Diagnostic[];
}
