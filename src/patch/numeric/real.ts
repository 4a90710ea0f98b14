// A number in a node, with what is known about its size. The knowledge decides which of the
// PFPU's quirks can arise, so that code guards against those alone.
import type { Node } from './nodes';

export interface Range {
  readonly low: number;
  readonly high: number;
  /** No value but zero is smaller in magnitude. */
  readonly least: number;
  readonly integer: boolean;
}

export interface Real extends Range {
  readonly node: Node;
  /** Exactly the bits of 1.0 or of +0, so that it can serve as a condition. */
  readonly flag: boolean;
}

/** Bounds on the magnitude of a value that is not zero. */
export interface Window {
  readonly least: number;
  readonly greatest: number;
}

/** No exponent wraps within this. */
export const COMPUTABLE: Window = { least: 2 ** -125, greatest: 2 ** 126 };
/** What variables hold. Even the residue of x - x, 30 binades down, stays computable. */
export const STORABLE: Window = { least: 2 ** -94, greatest: 2 ** 120 };
/** Repeated code falls back on this, so that one guard lasts for several products. */
export const NARROW: Window = { least: 2 ** -40, greatest: 2 ** 40 };

export function rangeOf({ least, greatest }: Window): Range {
  return { low: -greatest, high: greatest, least, integer: false };
}

export function between(low: number, high: number, least: number): Range {
  return { low, high, least, integer: false };
}

export function integers(low: number, high: number): Range {
  return { low, high, least: 1, integer: true };
}

export function real(node: Node, { low, high, least, integer }: Range, flag = false): Real {
  least = Math.max(least, low, -high, integer ? 1 : 0);
  return { node, low, high, least, integer, flag };
}

/** Any pattern at all. */
export const untamed = (node: Node): Real =>
  real(node, rangeOf({ least: 2 ** -126, greatest: 2 ** 129 }));

/** An integer for the CPU or the TMU, which must be stored as it is. */
export const verbatim = (node: Node): Real => real(node, integers(-1, 1));

export const magnitude = ({ low, high }: Range): number => Math.max(-low, high);
export const mayBeZero = ({ low, high }: Range): boolean => low <= 0 && high >= 0;

/** The value of a constant, or NaN. */
export const constantOf = (x: Real): number =>
  x.node.kind === 'constant' && x.low === x.high ? x.low : NaN;

/** Covers the truncation of a result. */
export const ROUNDING = 2 ** -21;

export function productRange(a: Range, b: Range): Range {
  const low = Math.min(a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high);
  const high = Math.max(a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high);
  const integer = a.integer && b.integer;
  const slack = integer && Math.max(-low, high) <= 2 ** 24 ? 0 : ROUNDING;
  return {
    low: low - Math.abs(low) * slack,
    high: high + Math.abs(high) * slack,
    least: a.least * b.least * (1 - slack),
    integer,
  };
}
