// The contract between compiled regions, the dispatcher and the host.
//
// A region is a function (budget, depth) -> (pc, budget). It starts with no hazards and r0 = 0,
// and keeps the registers in memory up to date as it goes, so leaving costs almost nothing.
import { ValueType } from '../../wasm/code';
import type { Signature } from '../../wasm/module';

/** Flags in the low bits of a returned PC. A flagged PC matches no entry, so every call unwinds. */
export enum ExitFlag {
  none = 0,
  /** The interpreter must take over. */
  stop = 1,
  /** The same, because the load or store at this PC was compiled for plain SDRAM only. */
  slowAccess = 3,
}

export function signature(parameters: number, results: number): Signature {
  const integers = (count: number): number[] => new Array<number>(count).fill(ValueType.i32);
  return { parameters: integers(parameters), results: integers(results) };
}

export const REGION_SIGNATURE: Signature = signature(2, 2);

/** What a region imports, in order. All but `dispatch` leave the new budget in its memory cell. */
export const IMPORTS = {
  dispatch: signature(4, 2),
  load: signature(4, 1),
  store: signature(5, 0),
  readCsr: signature(2, 1),
  writeCsr: signature(3, 0),
  leaveHandler: signature(2, 0),
} as const;

export function importIndex(name: keyof typeof IMPORTS): number {
  return Object.keys(IMPORTS).indexOf(name);
}
