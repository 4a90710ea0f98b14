// The contract between compiled regions, the dispatcher and the host.
//
// A region is a function (pc, budget, depth) -> (pc, budget). It starts with no hazards and r0 = 0,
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

export const REGION_SIGNATURE: Signature = signature(3, 2);

/** The host's functions. Each leaves the new budget in its memory cell. */
export const HOST_CALLS = {
  load: signature(4, 1),
  store: signature(5, 0),
  readCsr: signature(2, 1),
  writeCsr: signature(3, 0),
  leaveHandler: signature(2, 0),
} as const;

const SERVICES = { dispatch: signature(4, 2), ...HOST_CALLS } as const;

export type HostCall = keyof typeof HOST_CALLS;
export type Service = keyof typeof SERVICES;

/**
 * What a region calls: a service, or whichever region starts at an address. It does so through a
 * small table of its own, because V8 compiles a wrapper for each function that a module imports.
 */
export type Callee = Service | number;

export const CALLED_TYPES: readonly Signature[] = [REGION_SIGNATURE, ...Object.values(SERVICES)];
export const REGION_TYPE = 0;

export function typeOf(callee: Callee): number {
  return typeof callee === 'number' ? REGION_TYPE : 1 + Object.keys(SERVICES).indexOf(callee);
}
